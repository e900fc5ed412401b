#include <cstdio>
#include <cstring>

struct Font
{
    int size;
    bool hasKanji;
};

enum Result
{
    RESULT_OK,
    RESULT_MISSING
};

static Result openFont(const char* name, int size, Font*& out)
{
    if (!*name)
        return RESULT_MISSING;
    out = new Font{size, strcmp(name, "cjk") == 0}; // expect: memory-leak
    return RESULT_OK;
}

static int measure(bool japanese)
{
    Font* font = nullptr;
    if (openFont("sans", 12, font) != RESULT_OK) // expect: memory-leak
        return 0;
    if (japanese && !font->hasKanji)
        openFont("cjk", 12, font); // expect: memory-leak
    int width = font->size * 4;
    delete font;
    return width;
}

int main()
{
    printf("%d\n", measure(false));
    printf("%d\n", measure(true));
    return 0;
}
