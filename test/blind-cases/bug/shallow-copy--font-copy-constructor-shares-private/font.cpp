
#include "font.h"

struct Font::Data
{
    int points;
};

Font::Font(int points) : d(new Data{points})
{
}

Font::Font(const Font& other) : d(other.d)
{ // expect: shallow-copy
}

Font::~Font()
{
    delete d; // expect: shallow-copy
}

int Font::points() const
{
    return d->points;
}
