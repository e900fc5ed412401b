#include <cstdio>

struct DrawCall
{
    const float* transform;
    int vertices;
};

static const float kIdentity[4] = {1, 0, 0, 1};

static void submit(const DrawCall& call)
{
    printf("%f x%d\n", call.transform[0], call.vertices); // expect: dangling-pointer
}

static void draw(float zoom)
{
    DrawCall call = {kIdentity, 6};
    if (zoom != 1)
    {
        float scaled[4];
        for (int i = 0; i < 4; ++i)
            scaled[i] = kIdentity[i] * zoom;
        call.transform = scaled; // expect: dangling-pointer
    }
    submit(call); // expect: dangling-pointer
}

int main()
{
    draw(1);
    draw(2);
    return 0;
}
