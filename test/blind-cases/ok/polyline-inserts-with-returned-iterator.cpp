#include <cstdio>
#include <vector>

struct Point {
    float t;
};

typedef std::vector<Point> Curve;

static void resample(Curve &c) {
    if (c.empty())
        return;
    Curve::iterator it = c.begin();
    while (it + 1 != c.end()) {
        float gap = (it + 1)->t - it->t;
        if (gap == 0) {
            it = c.erase(it);
        } else if (gap > 1) {
            Point mid = {it->t + gap / 2};
            it = c.insert(it + 1, mid);
            ++it;
        } else {
            ++it;
        }
    }
}

int main() {
    Curve c = {{0}, {0}, {4}, {4.5f}, {9}};
    resample(c);
    printf("%zu\n", c.size());
    return 0;
}
