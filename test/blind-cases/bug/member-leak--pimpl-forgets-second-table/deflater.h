#ifndef DEFLATER_H
#define DEFLATER_H

#include <cstddef>

class Deflater {
public:
    explicit Deflater(int level);
    ~Deflater();
    std::size_t feed(const char* text);

private:
    Deflater(const Deflater&);
    Deflater& operator=(const Deflater&);
    struct Private;
    Private* const d;
};

#endif
