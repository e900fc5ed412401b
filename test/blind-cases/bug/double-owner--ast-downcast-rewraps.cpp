#include <cstdio>
#include <memory>

struct Value {
    virtual ~Value() = default;
};

struct Number : Value {
    double n = 0;
};

using ValueRef = std::shared_ptr<Value>;

static std::shared_ptr<Number> asNumber(const ValueRef &v)
{
    Number *n = dynamic_cast<Number *>(v.get()); // expect: double-owner
    if (!n)
        return nullptr;
    return std::shared_ptr<Number>(n); // expect: double-owner
}

static ValueRef literal(double d)
{
    auto n = std::shared_ptr<Number>(new Number);
    n->n = d;
    return n;
}

int main()
{
    ValueRef v = literal(2.5);
    auto n = asNumber(v); // expect: double-owner
    if (n)
        printf("%f\n", n->n);
    return 0;
}
