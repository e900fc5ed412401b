
#include "button.h"

int main() {
  Button save("Save");
  save.setToolTip("Write the file");
  return 0;
}
