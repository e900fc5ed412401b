
#include "macros.h"

int main() {
  MacroTable table;
  table.define("N", "1");
  table.define("N", "2");
  return 0;
}
