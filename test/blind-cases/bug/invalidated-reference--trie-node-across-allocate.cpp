#include <cstdio>
#include <vector>

class Trie {
    struct Node {
        int child[26] = {};
        bool word = false;
    };
    std::vector<Node> nodes;

    int allocate() {
        nodes.emplace_back(); // expect: invalidated-reference
        return static_cast<int>(nodes.size()) - 1;
    }

public:
    Trie() : nodes(1) {}
    void insert(const char* s) {
        int at = 0;
        for (; *s; ++s) {
            Node& node = nodes[at]; // expect: invalidated-reference
            int next = node.child[*s - 'a'];
            if (next == 0) {
                next = allocate(); // expect: invalidated-reference
                node.child[*s - 'a'] = next; // expect: invalidated-reference
            }
            at = next;
        }
        nodes[at].word = true;
    }
};

int main() {
    Trie trie;
    trie.insert("tea");
    std::puts("done");
    return 0;
}
