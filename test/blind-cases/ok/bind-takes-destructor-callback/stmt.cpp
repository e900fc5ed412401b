#include "stmt.h"

void stmt_reset(Stmt* stmt) {
    if (stmt->dispose)
        stmt->dispose(const_cast<char*>(stmt->text));
    stmt->text = 0;
    stmt->dispose = 0;
}

int stmt_bind(Stmt* stmt, int index, const char* text, destructor_fn dispose) {
    if (index != 1) {
        if (dispose)
            dispose(const_cast<char*>(text));
        return 25;
    }
    stmt_reset(stmt);
    stmt->text = text;
    stmt->dispose = dispose;
    return 0;
}
