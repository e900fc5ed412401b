#include <cstdio>
#include <cstring>

struct ParseError {
  int column;
};

static int digit(const char *text, int i) {
  if (text[i] < '0' || text[i] > '9')
    throw ParseError{i};
  return text[i] - '0';
}

int checksum(const char *text) {
  int n = (int)strlen(text);
  int *digits = new int[n + 1];
  int sum = 0;
  try {
    for (int i = 0; i < n; ++i)
      digits[i] = digit(text, i);
    for (int i = 0; i < n; ++i)
      sum = (sum + digits[i]) % 97;
  } catch (const ParseError &e) {
    sum = -1 - e.column;
  }
  delete[] digits;
  return sum;
}

int main() {
  printf("%d\n", checksum("1234"));
  printf("%d\n", checksum("12x4"));
  return 0;
}
