#include "deflater.h"

struct Deflater::Private { // expect: member-leak
    unsigned char* window = nullptr;
    unsigned* frequencies = nullptr; // expect: member-leak
    std::size_t position = 0;
};

Deflater::Deflater(int level) : d(new Private) {
    d->window = new unsigned char[256];
    if (level > 5)
        d->frequencies = new unsigned[256](); // expect: member-leak
}

Deflater::~Deflater() { // expect: member-leak
    delete[] d->window;
    delete d; // expect: member-leak
}

std::size_t Deflater::feed(const char* text) {
    for (; *text; ++text) {
        unsigned char byte = static_cast<unsigned char>(*text);
        d->window[d->position++ % 256] = byte;
        if (d->frequencies)
            ++d->frequencies[byte];
    }
    return d->position;
}
