
#include "layout.h"

int main() {
  BoxLayout layout;
  layout.addStretch(1);
  layout.addStretch(2);
  while (layout.count() > 1)
    layout.takeLast(); // expect: memory-leak
  return 0;
}
