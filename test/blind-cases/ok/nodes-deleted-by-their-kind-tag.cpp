#include <cstdio>
#include <string>

struct Node {
    enum Kind { Name, Negate } kind;
    explicit Node(Kind k) : kind(k) {}
};

struct NameNode : Node {
    explicit NameNode(const char* t) : Node(Name), text(t) {}
    std::string text;
};

struct NegateNode : Node {
    explicit NegateNode(Node* o) : Node(Negate), operand(o) {}
    Node* operand;
};

static void destroy(Node* node) {
    switch (node->kind) {
    case Node::Name:
        delete static_cast<NameNode*>(node);
        break;
    case Node::Negate:
        destroy(static_cast<NegateNode*>(node)->operand);
        delete static_cast<NegateNode*>(node);
        break;
    }
}

int main() {
    Node* tree = new NameNode("velocity");
    tree = new NegateNode(tree);
    tree = new NegateNode(tree);
    std::printf("%d\n", tree->kind);
    destroy(tree);
    return 0;
}
