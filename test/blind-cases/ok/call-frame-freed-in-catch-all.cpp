#include <cstdio>
#include <stdexcept>

struct Frame
{
    int slots[4];
};

static int divide(int a, int b)
{
    if (b <= 0)
        throw std::domain_error("divisor");
    return a / b;
}

static int invoke(int a, int b)
{
    Frame* f = new Frame{{a, b}};
    int result;
    try
    {
        result = divide(f->slots[0], f->slots[1]);
    }
    catch (...)
    {
        delete f;
        throw;
    }
    delete f;
    return result;
}

int main()
{
    try
    {
        printf("%d\n", invoke(6, 2));
        printf("%d\n", invoke(6, 0));
    }
    catch (const std::exception& e)
    {
        puts(e.what());
    }
    return 0;
}
