#include "value.h"

int main() {
    script::Value a("text");
    script::Value b(9L);
    script::Value c = a;
    a = b;
    b = c;
    return a.weight() + b.weight() == 13 ? 0 : 1;
}
