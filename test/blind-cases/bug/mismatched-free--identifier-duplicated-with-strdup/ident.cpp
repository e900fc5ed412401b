#include <cstring>

#include "ident.h"

Identifier::Identifier(const char* spelling, int line) : line_(line)
{
    spelling_ = strdup(spelling); // expect: mismatched-free
}

Identifier::~Identifier()
{
    delete[] spelling_; // expect: mismatched-free
}
