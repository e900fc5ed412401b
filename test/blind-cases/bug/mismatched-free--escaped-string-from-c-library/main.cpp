#include "sqlutil.h"
#include <cstdio>
#include <string>

static std::string lookup(const char* name) {
    char* quoted = sql_quote(name); // expect: mismatched-free
    std::string sql = "SELECT id FROM users WHERE name = ";
    sql += quoted;
    delete[] quoted; // expect: mismatched-free
    return sql;
}

int main() {
    std::puts(lookup("O'Hara").c_str());
    return 0;
}
