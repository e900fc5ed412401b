
#include "brush.h"

int main() {
  Brush a;
  Brush b = a;
  Brush c = a;
  b.setColour(3);
  return c.colour();
}
