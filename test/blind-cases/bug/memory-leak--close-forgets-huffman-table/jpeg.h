#pragma once

typedef struct jpeg_ctx jpeg_ctx;
jpeg_ctx *jpeg_open(int width);
int jpeg_read_tables(jpeg_ctx *ctx);
void jpeg_close(jpeg_ctx *ctx);
