#include <cstddef>
#include <iostream>
#include <map>
#include <string>

using namespace std;

struct Trie
{
    map<char, Trie*> next;
    bool end = false;

    ~Trie()
    {
        for (auto& p : next)
            delete p.second;
    }
};

void add(Trie* t, const string& word)
{
    for (char c : word)
    {
        if (!t->next.count(c))
            t->next[c] = new Trie;
        t = t->next[c];
    }
    t->end = true;
}

bool prune(Trie* t, const string& word, size_t i)
{
    if (i == word.size())
    {
        t->end = false;
    }
    else
    {
        auto it = t->next.find(word[i]);
        if (it != t->next.end() && prune(it->second, word, i + 1))
        {
            delete it->second;
            t->next.erase(it);
        }
    }
    return !t->end && t->next.empty();
}

int main()
{
    Trie root;
    add(&root, "car");
    add(&root, "cart");
    prune(&root, "cart", 0);
    cout << root.next.size() << endl;
    return 0;
}
