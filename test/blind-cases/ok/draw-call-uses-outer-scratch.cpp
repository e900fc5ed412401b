#include <cstdio>

struct DrawCall {
    const float* transform;
    int vertices;
};

static const float* identity() {
    static const float m[4] = {1, 0, 0, 1};
    return m;
}

static const float* scaled(float zoom, float* scratch) {
    if (zoom == 1)
        return identity();
    for (int i = 0; i < 4; ++i)
        scratch[i] = identity()[i] * zoom;
    return scratch;
}

static float draw(float zoom) {
    float scratch[4];
    DrawCall call;
    {
        float* out = scratch;
        call.transform = scaled(zoom, out);
        call.vertices = 6;
    }
    return call.transform[0] * call.vertices;
}

int main() {
    printf("%f %f\n", draw(1), draw(2));
    return 0;
}
