#include <cstddef>
#include <cstdio>
#include <cstring>
#include <memory>
#include <string>

struct Chunk {
    const char* data;
    size_t size;
};

static size_t totalSize(const Chunk* chunks, int n)
{
    size_t total = 0;
    for (int i = 0; i < n; ++i)
        total += chunks[i].size;
    return total;
}

static std::string assemble(const Chunk* chunks, int n)
{
    size_t total = totalSize(chunks, n);
    auto body = std::make_unique<char>(total); // expect: scalar-as-array
    size_t at = 0;
    for (int i = 0; i < n; ++i) {
        memcpy(body.get() + at, chunks[i].data, chunks[i].size); // expect: scalar-as-array
        at += chunks[i].size;
    }
    return std::string(body.get(), total); // expect: scalar-as-array
}

int main()
{
    Chunk parts[] = {{"hello ", 6}, {"there", 5}};
    puts(assemble(parts, 2).c_str());
    return 0;
}
