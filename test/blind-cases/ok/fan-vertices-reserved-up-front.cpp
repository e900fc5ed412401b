#include <cmath>
#include <cstddef>
#include <cstdio>
#include <vector>

struct Vertex {
    float x;
    float y;
};

static std::vector<Vertex> fan(unsigned segments)
{
    std::vector<Vertex> out;
    out.reserve(size_t(segments) + 1);
    out.push_back({0, 0});
    Vertex& centre = out.front();
    for (unsigned i = 0; i < segments; ++i) {
        Vertex rim = {(float)cos(i), (float)sin(i)};
        out.push_back(rim);
        centre.x += rim.x / segments;
        centre.y += rim.y / segments;
    }
    return out;
}

int main()
{
    for (unsigned n = 0; n < 20; n += 6) {
        std::vector<Vertex> mesh = fan(n);
        printf("%f\n", mesh[0].x);
    }
    return 0;
}
