
#include "jpeg.h"

int main() {
  jpeg_ctx *ctx = jpeg_open(64);
  if (!ctx)
    return 1;
  int rc = jpeg_read_tables(ctx);
  jpeg_close(ctx); // expect: memory-leak
  return rc;
}
