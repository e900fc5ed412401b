#include "connection.h"

struct Connection::Inflater {
    int total = 0;
    char window[256];
};

Connection::Connection() : input_(new char[128]), inflater_(nullptr) {}

Connection::~Connection()
{ // expect: member-leak
    delete[] input_;
}

int Connection::receive(bool compressed)
{
    if (!compressed)
        return 128;
    if (!inflater_)
        inflater_ = new Inflater; // expect: member-leak
    inflater_->total += 256;
    return inflater_->total;
}
