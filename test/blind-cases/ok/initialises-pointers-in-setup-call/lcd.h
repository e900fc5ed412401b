#pragma once

struct Lcd {
  unsigned char *front;
  unsigned char *back;
};

bool lcd_init(Lcd *lcd, bool doubleBuffered);
void lcd_deinit(Lcd *lcd);
