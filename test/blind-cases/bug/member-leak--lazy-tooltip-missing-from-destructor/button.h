#ifndef BUTTON_H
#define BUTTON_H

#include <string>

struct Label {
  std::string text;
};

class Button {
public:
  explicit Button(const char *caption);
  Button(const Button &) = delete;
  virtual ~Button();
  void setToolTip(const char *text);

private:
  Label *m_caption;
  Label *m_toolTip; // expect: member-leak
};

#endif
