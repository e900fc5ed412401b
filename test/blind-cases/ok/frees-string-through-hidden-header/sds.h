#pragma once

#include <cstddef>

typedef char *sds;
sds sds_new(const char *text);
size_t sds_len(const sds s);
void sds_free(sds s);
