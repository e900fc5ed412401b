#include <cstdio>
#include <string>
#include <vector>

class Trie {
    struct Node {
        int child[26] = {};
        int passes = 0;
    };

public:
    Trie() : nodes_(1) {}

    bool insert(const std::string& word) {
        int at = 0;
        for (char c : word) {
            if (c < 'a' || c > 'z')
                return false;
            Node& node = nodes_[at]; // expect: invalidated-reference
            ++node.passes;
            int next = node.child[c - 'a'];
            if (next == 0) {
                next = allocate(); // expect: invalidated-reference
                node.child[c - 'a'] = next; // expect: invalidated-reference
            }
            at = next;
        }
        return true;
    }

    size_t size() const { return nodes_.size(); }

private:
    int allocate() {
        nodes_.emplace_back(); // expect: invalidated-reference
        return static_cast<int>(nodes_.size()) - 1;
    }

    std::vector<Node> nodes_;
};

int main() {
    Trie trie;
    trie.insert("tea");
    trie.insert("ten");
    std::printf("%zu\n", trie.size());
    return 0;
}
