
#include "parser.h"

int main() {
  Parser parser("1+2+");
  delete parser.parseSum();
  return 0;
}
