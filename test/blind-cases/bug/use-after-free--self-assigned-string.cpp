#include <cstring>
#include <iostream>

using namespace std;

class MyString {
    char* buf;

public:
    MyString(const char* s) : buf(new char[strlen(s) + 1]) { strcpy(buf, s); }
    MyString(const MyString& o) : MyString(o.buf) {}
    ~MyString() { delete[] buf; }
    MyString& operator=(const MyString& o) {
        delete[] buf; // expect: use-after-free
        char* copy = new char[strlen(o.buf) + 1]; // expect: use-after-free
        strcpy(copy, o.buf); // expect: use-after-free
        buf = copy;
        return *this;
    }
    const char* c_str() const { return buf; }
};

int main() {
    MyString words[] = {"keep", "", "this"};
    int kept = 0;
    for (int i = 0; i < 3; i++) {
        if (words[i].c_str()[0] != '\0')
            words[kept++] = words[i]; // expect: use-after-free
    }
    cout << kept << endl;
    return 0;
}
