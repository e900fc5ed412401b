#include <cstdio>
#include <cstdlib>
#include <cstring>

class Value {
public:
    explicit Value(const char* text) : kind_(String) { u_.text = strdup(text); }
    explicit Value(int length) : kind_(Array) { u_.items = new double[length](); }
    explicit Value(double number) : kind_(Number) { u_.number = number; }
    Value(Value&& other) : kind_(other.kind_), u_(other.u_) { other.kind_ = Null; }
    ~Value() {
        switch (kind_) {
        case String:
            free(u_.text);
            break;
        case Array:
            delete[] u_.items;
            break;
        default:
            break;
        }
    }
    int kind() const { return kind_; }

private:
    enum Kind { Null, Number, String, Array } kind_;
    union {
        char* text;
        double* items;
        double number;
    } u_;
};

int main() {
    Value name("widget");
    Value list(3);
    Value price(2.5);
    Value moved(static_cast<Value&&>(name));
    printf("%d %d %d\n", moved.kind(), list.kind(), price.kind());
    return 0;
}
