#include <cstring>
#include <iostream>
using namespace std;

class MyString {
    char* data;
    int length;

public:
    MyString(const char* s = "") {
        length = strlen(s);
        data = new char[length + 1]; // expect: member-leak
        strcpy(data, s);
    }
    MyString(const MyString& other) {
        length = other.length;
        data = new char[length + 1];
        strcpy(data, other.data);
    }
    MyString& operator=(MyString other) {
        swap(data, other.data);
        swap(length, other.length);
        return *this;
    }
    ~MyString() {
        delete[] data;
    }
    MyString& operator+=(const MyString& other) {
        char* joined = new char[length + other.length + 1];
        strcpy(joined, data);
        strcat(joined, other.data);
        data = joined; // expect: member-leak
        length += other.length;
        return *this;
    }
    friend ostream& operator<<(ostream& out, const MyString& s) {
        return out << s.data;
    }
};

int main() {
    MyString greeting("Hello, ");
    MyString name("world");
    greeting += name;
    cout << greeting << endl;
    return 0;
}
