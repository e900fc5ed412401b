#pragma once

class Font
{ // expect: shallow-copy
public:
    explicit Font(int points);
    Font(const Font& other);
    Font& operator=(const Font&) = delete;
    ~Font();
    int points() const;

private:
    struct Data;
    Data* d;
};
