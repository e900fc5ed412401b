#pragma once

typedef void (*destructor_fn)(void*);

struct Stmt {
    const char* text;
    destructor_fn dispose;
};

int stmt_bind(Stmt* stmt, int index, const char* text, destructor_fn dispose);
void stmt_reset(Stmt* stmt);
