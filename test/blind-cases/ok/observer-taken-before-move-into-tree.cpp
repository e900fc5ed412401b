#include <memory>
#include <utility>
#include <vector>

struct Stmt {
    int line = 0;
    std::vector<std::unique_ptr<Stmt>> body;
    Stmt* parent = nullptr;
};

static Stmt* append(Stmt* block, int line) {
    auto stmt = std::make_unique<Stmt>();
    Stmt* raw = stmt.get();
    block->body.push_back(std::move(stmt));
    raw->parent = block;
    raw->line = line;
    return raw;
}

static void parse(const char* src, Stmt& root) {
    Stmt* cur = &root;
    for (int i = 0; src[i]; ++i) {
        if (src[i] == '{')
            cur = append(cur, i);
        else if (src[i] == '}' && cur->parent)
            cur = cur->parent;
        else
            append(cur, i);
    }
}

int main() {
    Stmt root;
    parse("{a{b}c}d", root);
    return root.body.size() != 2;
}
