#include <cstring>
#include <iostream>
using namespace std;

class Text {
    char* chars;
    int* users;

    void leave() {
        if (--*users == 0) {
            delete[] chars;
            delete users;
        }
    }

public:
    Text(const char* s) : chars(new char[strlen(s) + 1]), users(new int(1)) {
        strcpy(chars, s);
    }
    Text(const Text& other) : chars(other.chars), users(other.users) {
        ++*users;
    }
    Text& operator=(const Text& other) {
        ++*other.users;
        leave();
        chars = other.chars;
        users = other.users;
        return *this;
    }
    ~Text() {
        leave();
    }
    void set(int index, char c) {
        if (*users > 1)
            *this = Text(chars);
        chars[index] = c;
    }
    const char* str() const { return chars; }
};

Text capitalise(Text t) {
    t.set(0, 'W');
    return t;
}

int main() {
    Text a("word");
    Text b = capitalise(a);
    a = b;
    cout << a.str() << " " << b.str() << endl;
    return 0;
}
