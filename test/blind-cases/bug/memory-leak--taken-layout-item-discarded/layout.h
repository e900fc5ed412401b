#pragma once

#include <vector>

struct LayoutItem {
  int stretch;
};

class BoxLayout {
public:
  BoxLayout() = default;
  BoxLayout(const BoxLayout &) = delete;
  ~BoxLayout();
  void addStretch(int stretch);
  LayoutItem *takeLast();
  int count() const;

private:
  std::vector<LayoutItem *> items_;
};
