#include <cstdio>

class Quad
{
    Quad* kids_[4] = {}; // expect: member-leak
    float size_;

public:
    explicit Quad(float size) : size_(size) {}

    Quad(const Quad&) = delete;
    Quad& operator=(const Quad&) = delete;

    ~Quad()
    { // expect: member-leak
        for (int i = 0; i < 4; ++i)
            kids_[i] = nullptr; // expect: member-leak
    }

    void refine(float limit)
    {
        if (size_ <= limit)
            return;
        for (int i = 0; i < 4; ++i)
        {
            if (!kids_[i])
                kids_[i] = new Quad(size_ / 2); // expect: member-leak
            kids_[i]->refine(limit);
        }
    }

    int leaves() const
    {
        if (!kids_[0])
            return 1;
        int n = 0;
        for (const Quad* k : kids_)
            n += k->leaves();
        return n;
    }
};

int main()
{
    Quad world(8);
    world.refine(2);
    printf("%d\n", world.leaves());
    return 0;
}
