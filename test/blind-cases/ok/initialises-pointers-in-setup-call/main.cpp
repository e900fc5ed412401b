
#include "lcd.h"

int main() {
  for (int mode = 0; mode < 2; ++mode) {
    Lcd lcd;
    if (lcd_init(&lcd, mode == 1))
      lcd.back[0] = 1;
    lcd_deinit(&lcd);
  }
  return 0;
}
