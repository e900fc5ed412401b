#include <cstring>
#include <iostream>
using namespace std;

int countVowels(const char* word) {
    int length = strlen(word);
    char* p = new char[length + 1];
    strcpy(p, word);
    int vowels = 0;
    for (int i = 0; i < length; i++) {
        if (strchr("aeiou", *p) != NULL)
            vowels++;
        p++;
    }
    p -= length;
    delete[] p;
    return vowels;
}

int* makeOffsets(int radius) {
    int* table = new int[2 * radius + 1];
    table += radius;
    for (int i = -radius; i <= radius; i++)
        table[i] = i * i;
    return table;
}

void freeOffsets(int* table, int radius) {
    delete[] (table - radius);
}

int main() {
    cout << countVowels("ownership") << endl;
    int radius = 3;
    int* squares = makeOffsets(radius);
    for (int i = -radius; i <= radius; i++)
        cout << squares[i] << " ";
    cout << endl;
    freeOffsets(squares, radius);
    return 0;
}
