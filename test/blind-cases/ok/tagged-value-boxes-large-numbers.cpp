#include <cstdint>
#include <cstdio>
#include <initializer_list>

namespace vm {
typedef uintptr_t Value;

struct Boxed {
    double number;
};

inline bool isSmall(Value v) {
    return v & 1;
}

Value make(double d) {
    if (d >= 0 && d < 1000 && d == (int)d)
        return ((Value)d << 1) | 1;
    Boxed *b = new Boxed{d};
    return reinterpret_cast<Value>(b);
}

double read(Value v) {
    return isSmall(v) ? (double)(v >> 1) : reinterpret_cast<Boxed *>(v)->number;
}

void drop(Value v) {
    if (!isSmall(v))
        delete reinterpret_cast<Boxed *>(v);
}
} // namespace vm

int main() {
    for (double d : {3.0, 2.5}) {
        vm::Value v = vm::make(d);
        printf("%f\n", vm::read(v));
        vm::drop(v);
    }
    return 0;
}
