#include <cstdio>
#include <unordered_map>

struct Glyph
{
    int advance = 0;
    int uses = 0;
};

class Atlas
{
    std::unordered_map<int, Glyph> glyphs_;

public:
    int layout(const char* text)
    {
        Glyph& space = glyphs_[' '];
        space.advance = 4;
        int width = 0;
        for (; *text; ++text)
        {
            Glyph& g = glyphs_[*text];
            if (!g.advance)
                g.advance = space.advance * 2;
            ++g.uses;
            width += g.advance;
        }
        return width + space.advance;
    }
};

int main()
{
    Atlas atlas;
    printf("%d\n", atlas.layout("the quick brown fox jumps over the lazy dog"));
    return 0;
}
