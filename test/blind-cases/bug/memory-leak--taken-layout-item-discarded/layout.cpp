
#include "layout.h"

BoxLayout::~BoxLayout() {
  for (LayoutItem *item : items_)
    delete item;
}

void BoxLayout::addStretch(int stretch) {
  items_.push_back(new LayoutItem{stretch}); // expect: memory-leak
}

LayoutItem *BoxLayout::takeLast() {
  if (items_.empty())
    return nullptr;
  LayoutItem *item = items_.back();
  items_.pop_back(); // expect: memory-leak
  return item;
}

int BoxLayout::count() const {
  return (int)items_.size();
}
