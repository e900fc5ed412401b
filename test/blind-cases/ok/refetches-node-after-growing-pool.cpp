#include <iostream>
#include <vector>

using namespace std;

struct State {
    int next[2] = {0, 0};
    int count = 0;
};

class BitTrie {
    vector<State> pool;

public:
    BitTrie() : pool(1) {
    }

    int add(unsigned value) {
        State* s = &pool[0];
        for (int bit = 7; bit >= 0; bit--) {
            int b = (value >> bit) & 1;
            int child = s->next[b];
            if (child == 0) {
                child = s->next[b] = pool.size();
                pool.emplace_back();
            }
            s = &pool[child];
        }
        return ++s->count;
    }
};

int main() {
    BitTrie trie;
    trie.add(5);
    cout << trie.add(5) << endl;
    return 0;
}
