#pragma once

extern "C" {
unsigned char *img_load(int side, int *bytes);
void img_free(void *pixels);
}
