#include <cstddef>
#include <iostream>
#include <string>

using namespace std;

struct Trie
{
    Trie* child[26];
    bool word;
};

void init(Trie* root)
{
    root = new Trie(); // expect: memory-leak
    root->word = false;
} // expect: memory-leak

bool contains(const Trie* node, const string& key)
{
    for (char c : key)
    {
        if (node == NULL || c < 'a' || c > 'z')
            return false;
        node = node->child[c - 'a'];
    }
    return node != NULL && node->word;
}

int main()
{
    Trie* root = NULL;
    init(root); // expect: memory-leak
    cout << contains(root, "cat") << endl;
    delete root;
    return 0;
}
