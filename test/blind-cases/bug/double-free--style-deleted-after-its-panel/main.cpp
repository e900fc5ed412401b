
#include "widget.h"

int main() {
  Style *style = new Style{4};
  Panel *panel = new Panel(style);
  panel->adopt(new Widget);
  delete panel; // expect: double-free
  delete style; // expect: double-free
  return 0;
}
