#include <cstdio>

struct State
{
    virtual ~State() {}

    virtual State *next(char c) = 0;
};

struct Body : State
{
    State *next(char c) override
    {
        return c == '.' ? nullptr : this;
    }
};

struct Headers : State
{
    State *next(char c) override
    {
        if (c == '\n')
            return new Body;
        return this;
    }
};

static bool complete(const char *input)
{
    State *st = new Headers;
    for (; *input && st; ++input)
    {
        State *following = st->next(*input);
        if (following == st)
            continue;
        delete st;
        st = following;
    }
    bool done = st == nullptr;
    delete st;
    return done;
}

int main()
{
    printf("%d\n", complete("a\nb."));
    printf("%d\n", complete("a\nb"));
    return 0;
}
