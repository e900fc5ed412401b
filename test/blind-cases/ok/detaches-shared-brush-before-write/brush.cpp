
#include "brush.h"

struct Brush::Data {
  int ref;
  int colour;
};

Brush::Brush() : d(new Data{1, 0}) {
}

Brush::Brush(const Brush &other) : d(other.d) {
  d->ref++;
}

Brush::~Brush() {
  if (!--d->ref)
    delete d;
}

void Brush::setColour(int colour) {
  if (d->ref > 1) {
    d->ref--;
    d = new Data{1, d->colour};
  }
  d->colour = colour;
}

int Brush::colour() const {
  return d->colour;
}
