#include <iostream>

using namespace std;

class Vec2 {
public:
    Vec2(double x, double y) : x(x), y(y) {
    }

    Vec2 operator+(const Vec2& o) const {
        Vec2* sum = new Vec2(x + o.x, y + o.y); // expect: memory-leak
        return *sum; // expect: memory-leak
    }

    double x;
    double y;
};

struct Body {
    Vec2 position;
    Vec2 velocity;

    void step() {
        position = position + velocity;
    }
};

int main() {
    Body ball = {Vec2(0, 0), Vec2(1, 2)};
    for (int i = 0; i < 3; i++)
        ball.step();
    cout << ball.position.x << endl;
    return 0;
}
