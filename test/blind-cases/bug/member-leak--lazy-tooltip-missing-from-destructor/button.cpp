
#include "button.h"

Button::Button(const char *caption) : m_caption(new Label{caption}), m_toolTip(0) {
}

Button::~Button() { // expect: member-leak
  delete m_caption;
}

void Button::setToolTip(const char *text) {
  if (!m_toolTip)
    m_toolTip = new Label; // expect: member-leak
  m_toolTip->text = text;
}
