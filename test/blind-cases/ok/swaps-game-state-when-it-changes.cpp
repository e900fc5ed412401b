
struct State
{
    virtual ~State()
    {
    }

    virtual State* update(int key) = 0;
};

struct Playing : State
{
    State* update(int key) override
    {
        return key == 'q' ? nullptr : this;
    }
};

struct Title : State
{
    State* update(int key) override
    {
        if (key == ' ')
            return new Playing;
        return this;
    }
};

void play(const char* keys)
{
    State* state = new Title;
    for (; *keys && state; ++keys)
    {
        State* next = state->update(*keys);
        if (next != state)
            delete state;
        state = next;
    }
    delete state;
}

int main()
{
    play("x wq");
    play("x");
    return 0;
}
