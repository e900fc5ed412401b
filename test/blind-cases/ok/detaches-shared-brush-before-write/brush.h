#pragma once

class Brush {
public:
  Brush();
  Brush(const Brush &other);
  Brush &operator=(const Brush &) = delete;
  ~Brush();
  void setColour(int colour);
  int colour() const;

private:
  struct Data;
  Data *d;
};
