#include <cstring>
#include <iostream>
#include <utility>

using namespace std;

class Text
{
    char *data;

public:
    Text(const char *t = "") : data(strcpy(new char[strlen(t) + 1], t)) {}

    Text(const Text &o) : Text(o.data) {}

    Text &operator=(Text o)
    {
        swap(data, o.data);
        return *this;
    }

    ~Text()
    {
        delete[] data;
    }

    Text operator+(const Text &o) const
    {
        char *both = new char[strlen(data) + strlen(o.data) + 1];
        strcpy(both, data);
        strcat(both, o.data);
        Text r;
        delete[] r.data;
        r.data = both;
        return r;
    }

    const char *c_str() const
    {
        return data;
    }
};

int main()
{
    Text a("ab");
    Text b = a;
    b = b;
    a = a + b;
    cout << (a + b).c_str() << endl;
    return 0;
}
