#include <cstddef>
#include <iostream>
#include <string>

using namespace std;

struct TrieNode
{
    TrieNode* children[26]; // expect: wild-pointer
    bool isEnd;

    TrieNode()
    { // expect: wild-pointer
        isEnd = false;
    }

    ~TrieNode()
    {
        for (int i = 0; i < 26; i++)
            delete children[i]; // expect: wild-pointer
    }
};

void insert(TrieNode* node, const string& word)
{
    for (char c : word)
    {
        int i = c - 'a';
        if (node->children[i] == NULL) // expect: wild-pointer
            node->children[i] = new TrieNode;
        node = node->children[i]; // expect: wild-pointer
    }
    node->isEnd = true; // expect: wild-pointer
}

int main()
{
    TrieNode root; // expect: wild-pointer
    insert(&root, "tree"); // expect: wild-pointer
    cout << "ok" << endl;
    return 0;
}
