#pragma once

class Packet
{
public:
    explicit Packet(int n);
    Packet(const Packet& o);
    Packet& operator=(const Packet& o);
    ~Packet();

    char first() const
    {
        return bytes_[0];
    }

private:
    void unref();
    char* bytes_;
    int* users_;
};
