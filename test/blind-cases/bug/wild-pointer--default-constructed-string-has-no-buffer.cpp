#include <cstring>
#include <iostream>

using namespace std;

class MyString {
    char* text; // expect: wild-pointer
    int length;

public:
    MyString() { // expect: wild-pointer
        length = 0;
    }

    MyString(const MyString&) = delete;

    ~MyString() {
        delete[] text; // expect: wild-pointer
    }

    void assign(const char* s) {
        delete[] text; // expect: wild-pointer
        length = strlen(s);
        text = new char[length + 1];
        strcpy(text, s);
    }

    int size() const {
        return length;
    }
};

int main() {
    MyString name;
    name.assign("Ada"); // expect: wild-pointer
    cout << name.size() << endl;
    return 0;
}
