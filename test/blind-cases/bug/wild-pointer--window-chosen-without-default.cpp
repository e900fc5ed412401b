#include <cstdio>

enum Shape
{
    HANN,
    TRIANGLE,
    FLAT
};

static const float kHann[4] = {0, 0.75f, 0.75f, 0};
static const float kTriangle[4] = {0, 0.66f, 0.66f, 0};

static float weigh(const float* x, Shape shape)
{
    const float* window; // expect: wild-pointer
    switch (shape)
    {
        case HANN:
            window = kHann;
            break;
        case TRIANGLE:
            window = kTriangle;
            break;
        default:
            break;
    }
    float sum = 0;
    for (int i = 0; i < 4; ++i)
        sum += x[i] * window[i]; // expect: wild-pointer
    return sum;
}

int main()
{
    float x[] = {1, 2, 3, 4};
    printf("%f\n", weigh(x, HANN));
    printf("%f\n", weigh(x, FLAT));
    return 0;
}
