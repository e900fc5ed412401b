#include <cstring>
#include <iostream>

using namespace std;

char* reversed(const char* word)
{
    int n = strlen(word);
    char* out = new char(n + 1); // expect: scalar-as-array
    for (int i = 0; i < n; i++) {
        out[i] = word[n - 1 - i]; // expect: scalar-as-array
    }
    out[n] = '\0'; // expect: scalar-as-array
    return out;
}

bool isPalindrome(const char* word)
{
    char* back = reversed(word);
    bool same = strcmp(word, back) == 0;
    delete back;
    return same;
}

int main()
{
    if (isPalindrome("level"))
        cout << "yes" << endl;
    else
        cout << "no" << endl;
    return 0;
}
