#include <cstddef>
#include <cstdlib>

struct Channel {
  int *samples;
};

static int *alloc_samples(int n) {
  if (n <= 0)
    return NULL;
  return (int *)calloc(n, sizeof(int));
}

Channel *open_channels(const int *sizes, int count) {
  Channel *table = (Channel *)malloc(count * sizeof *table);
  if (!table)
    return NULL;
  for (int i = 0; i < count; i++) {
    table[i].samples = alloc_samples(sizes[i]);
    if (!table[i].samples) {
      while (i--)
        free(table[i].samples);
      free(table);
      return NULL;
    }
  }
  return table;
}

int main() {
  const int sizes[] = {4, 8, 0};
  for (int count = 2; count <= 3; count++) {
    Channel *table = open_channels(sizes, count);
    if (!table)
      continue;
    for (int i = 0; i < count; i++)
      free(table[i].samples);
    free(table);
  }
  return 0;
}
