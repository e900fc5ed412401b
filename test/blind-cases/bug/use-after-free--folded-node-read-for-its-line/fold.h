#ifndef FOLD_H
#define FOLD_H

struct Ast {
    char op;
    int value;
    int line;
    Ast* left;
    Ast* right;
};

void ast_free(Ast* node);
Ast* fold(Ast* node);

#endif
