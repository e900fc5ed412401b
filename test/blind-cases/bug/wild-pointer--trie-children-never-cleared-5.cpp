#include <iostream>
#include <string>

using namespace std;

struct Trie {
    Trie *child[26]; // expect: wild-pointer
    bool word;

    Trie()
    { // expect: wild-pointer
        word = false;
    }

    Trie(const Trie &) = delete;
    Trie &operator=(const Trie &) = delete;

    ~Trie()
    {
        for (int i = 0; i < 26; i++)
            delete child[i]; // expect: wild-pointer
    }
};

void add(Trie *t, const string &w)
{
    for (char ch : w) {
        int i = ch - 'a';
        if (t->child[i] == NULL) // expect: wild-pointer
            t->child[i] = new Trie;
        t = t->child[i]; // expect: wild-pointer
    }
    t->word = true; // expect: wild-pointer
}

int main()
{
    Trie root;
    add(&root, "cat");
    add(&root, "car");
    cout << root.word << endl;
    return 0;
}
