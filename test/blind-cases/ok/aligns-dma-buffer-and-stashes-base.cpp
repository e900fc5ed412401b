#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>

static void *dma_alloc(size_t size) {
  void *base = malloc(size + 63 + sizeof(void *));
  if (!base)
    return NULL;
  uintptr_t at = ((uintptr_t)base + sizeof(void *) + 63) & ~(uintptr_t)63;
  ((void **)at)[-1] = base;
  return (void *)at;
}

static void dma_free(void *p) {
  if (p)
    free(((void **)p)[-1]);
}

static void dma_clear(void* buffer, size_t size) {
  memset(buffer, 0, size);
}

int main() {
  for (size_t size = 8; size <= 64; size *= 2) {
    void *buffer = dma_alloc(size);
    if (!buffer)
      return 1;
    dma_clear(buffer, size);
    dma_free(buffer);
  }
  return 0;
}
