#include <cctype>
#include <cstddef>
#include <cstring>
#include <iostream>

using namespace std;

char* reversed(const char* s) {
    size_t n = strlen(s);
    char* out = new char[n + 1];
    for (size_t i = 0; i < n; i++)
        out[i] = s[n - 1 - i];
    out[n] = '\0';
    return out;
}

char* lowered(const char* s) {
    char* out = new char[strlen(s) + 1]; // expect: memory-leak
    size_t i = 0;
    for (; s[i]; i++)
        out[i] = tolower((unsigned char)s[i]);
    out[i] = '\0';
    return out;
}

bool isPalindrome(const char* word) {
    char* forward = lowered(word);
    char* backward = reversed(lowered(word)); // expect: memory-leak
    bool same = strcmp(forward, backward) == 0;
    delete[] forward;
    delete[] backward;
    return same;
}

int main() {
    cout << isPalindrome("Level") << endl;
    return 0;
}
