#pragma once

class Identifier
{
public:
    Identifier(const char* spelling, int line);
    Identifier(const Identifier&) = delete;
    ~Identifier();

    int line() const
    {
        return line_;
    }

private:
    char* spelling_;
    int line_;
};
