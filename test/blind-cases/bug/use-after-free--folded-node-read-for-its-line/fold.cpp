
#include "fold.h"

void ast_free(Ast* node) {
    if (!node)
        return;
    ast_free(node->left);
    ast_free(node->right);
    delete node; // expect: use-after-free
}

Ast* fold(Ast* node) {
    if (node->op != '+' || node->left->op != 'n' || node->right->op != 'n')
        return node;
    int sum = node->left->value + node->right->value;
    ast_free(node); // expect: use-after-free
    return new Ast{'n', sum, node->line, nullptr, nullptr}; // expect: use-after-free
}
