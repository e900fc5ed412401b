#include <cstdio>
#include <memory>
#include <vector>

struct Builtin
{
    static std::vector<std::unique_ptr<Builtin>>& all()
    {
        static std::vector<std::unique_ptr<Builtin>> v;
        return v;
    }

    virtual ~Builtin() = default;
    virtual int apply(int) const = 0;

protected:
    Builtin()
    {
        all().emplace_back(this);
    }
};

class Half : public Builtin
{
    Half() = default;

public:
    static void install()
    {
        new Half;
    }

    int apply(int v) const override
    {
        return v / 2;
    }
};

class Invert : public Builtin
{
    Invert() = default;

public:
    static void install()
    {
        Builtin* b = new Invert;
        printf("%d\n", b->apply(0));
    }

    int apply(int v) const override
    {
        return ~v;
    }
};

int main()
{
    Half::install();
    Invert::install();
    for (auto& b : Builtin::all())
        printf("%d\n", b->apply(8));
    return 0;
}
