#include <cstddef>
#include <cstdio>
#include <cstring>
#include <string>

struct Variant
{
    bool fog;
    int lights;
};

static size_t compile(const char *source)
{
    return strlen(source); // expect: invalidated-reference
}

static size_t build(const Variant &v)
{
    std::string source = "#version 330 core\n";
    const char *text = source.c_str(); // expect: invalidated-reference
    if (v.fog)
        source += "#define USE_FOG 1\n"; // expect: invalidated-reference
    for (int i = 0; i < v.lights; ++i)
        source += "uniform vec3 light" + std::to_string(i) + ";\n"; // expect: invalidated-reference
    return compile(text); // expect: invalidated-reference
}

int main()
{
    Variant plain = {false, 0};
    Variant rich = {true, 2};
    printf("%zu\n", build(plain));
    printf("%zu\n", build(rich));
    return 0;
}
