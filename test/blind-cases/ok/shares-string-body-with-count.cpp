#include <cstring>
#include <iostream>

using namespace std;

class Text
{
    char* chars;
    int* users;

    void drop()
    {
        if (--*users == 0)
        {
            delete[] chars;
            delete users;
        }
    }

public:
    Text(const char* s) : chars(new char[strlen(s) + 1]), users(new int(1))
    {
        strcpy(chars, s);
    }

    Text(const Text& o) : chars(o.chars), users(o.users)
    {
        ++*users;
    }

    Text& operator=(const Text& o)
    {
        if (this == &o)
            return *this;
        ++*o.users;
        drop();
        chars = o.chars;
        users = o.users;
        return *this;
    }

    ~Text()
    {
        drop();
    }

    const char* get() const
    {
        return chars;
    }
};

int main()
{
    Text a("left");
    Text b = a;
    Text c("right");
    b = c;
    c = a;
    cout << b.get() << c.get() << endl;
    return 0;
}
