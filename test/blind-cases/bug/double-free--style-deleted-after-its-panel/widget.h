#pragma once

#include <vector>

class Widget {
public:
  Widget() = default;
  Widget(const Widget &) = delete;
  virtual ~Widget();
  void adopt(Widget *child);

private:
  std::vector<Widget *> children_;
};

struct Style {
  int margin;
};

class Panel : public Widget {
public:
  explicit Panel(Style *style);
  ~Panel() override;

private:
  Style *style_;
};
