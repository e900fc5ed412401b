#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

struct FreeDeleter {
    void operator()(void *p) const
    {
        free(p);
    }
};
template <class T> using CPtr = std::unique_ptr<T, FreeDeleter>;

template <class T> struct ArrayDeleter {
    void operator()(T *p) const
    {
        delete[] p;
    }
};

static std::shared_ptr<char> banner(const char *name)
{
    CPtr<char> copy(strdup(name));
    if (!copy)
        return nullptr;
    char *raw = new char[strlen(name) + 5];
    std::shared_ptr<char> out(raw, ArrayDeleter<char>());
    strcpy(raw, "220 ");
    strcat(raw, copy.get());
    return out;
}

int main()
{
    auto b = banner("mail");
    auto hits = std::make_unique<int>(8);
    if (b) {
        ++hits.get()[0];
        puts(b.get());
    }
    return *hits - 9;
}
