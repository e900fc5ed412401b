#include <cstddef>
#include <cstdlib>
#include <cstring>

#include "lcd.h"

bool lcd_init(Lcd *lcd, bool doubleBuffered) {
  memset(lcd, 0, sizeof *lcd);
  lcd->front = (unsigned char *)calloc(128, 1);
  if (!lcd->front)
    return false;
  lcd->back = doubleBuffered ? (unsigned char *)calloc(128, 1) : lcd->front;
  return lcd->back != NULL;
}

void lcd_deinit(Lcd *lcd) {
  if (lcd->back != lcd->front)
    free(lcd->back);
  free(lcd->front);
}
