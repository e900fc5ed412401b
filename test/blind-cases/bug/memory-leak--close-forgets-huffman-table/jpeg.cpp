#include <cstddef>
#include <cstdlib>

#include "jpeg.h"

struct jpeg_ctx {
  unsigned char *line;
  short *huffman;
};

jpeg_ctx *jpeg_open(int width) {
  jpeg_ctx *ctx = (jpeg_ctx *)calloc(1, sizeof(*ctx));
  if (!ctx)
    return NULL;
  ctx->line = (unsigned char *)malloc(width);
  return ctx;
}

int jpeg_read_tables(jpeg_ctx *ctx) {
  if (!ctx->huffman)
    ctx->huffman = (short *)calloc(256, sizeof(short)); // expect: memory-leak
  return ctx->huffman ? 0 : -1;
}

void jpeg_close(jpeg_ctx *ctx) {
  free(ctx->line);
  free(ctx); // expect: memory-leak
}
