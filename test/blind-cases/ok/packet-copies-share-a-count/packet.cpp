#include "packet.h"

Packet::Packet(int n) : bytes_(new char[n + 1]()), users_(new int(1)) {}

Packet::Packet(const Packet& o) : bytes_(o.bytes_), users_(o.users_)
{
    ++*users_;
}

Packet& Packet::operator=(const Packet& o)
{
    ++*o.users_;
    unref();
    bytes_ = o.bytes_;
    users_ = o.users_;
    return *this;
}

Packet::~Packet()
{
    unref();
}

void Packet::unref()
{
    if (--*users_ == 0) {
        delete[] bytes_;
        delete users_;
    }
}
