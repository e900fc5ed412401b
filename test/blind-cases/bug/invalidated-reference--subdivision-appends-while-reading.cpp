#include <cstdio>
#include <vector>

struct Vec2 {
    float x;
    float y;
};

using Outline = std::vector<Vec2>;

static Vec2 halfway(const Vec2& a, const Vec2& b) {
    return {(a.x + b.x) / 2, (a.y + b.y) / 2};
}

static void addSpokes(Outline& points, Vec2 centre) {
    for (const Vec2& p : points) { // expect: invalidated-reference
        if (p.x > centre.x) // expect: invalidated-reference
            points.push_back(halfway(p, centre)); // expect: invalidated-reference
    }
}

static void dump(const Outline& points) {
    for (const Vec2& p : points)
        printf("%f %f\n", p.x, p.y);
}

int main() {
    Outline shape = {{2, 0}, {0, 2}, {-2, 0}};
    addSpokes(shape, {0, 0});
    dump(shape);
    return 0;
}
