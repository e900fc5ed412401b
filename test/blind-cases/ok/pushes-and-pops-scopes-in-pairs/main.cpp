
#include "scopes.h"

int main() {
  Scopes scopes;
  return checkBlock(scopes, 2) != 3;
}
