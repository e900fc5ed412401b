#include <cstdio>
#include <memory>

struct Light {
    float power = 1;
    float range = 10;
};

struct Rig {
    std::unique_ptr<Light[]> lights; // expect: array-owner-mismatch
    int count;
};

static Rig makeRig(int count) {
    Rig rig;
    rig.count = count;
    if (count == 1)
        rig.lights.reset(new Light); // expect: array-owner-mismatch
    else
        rig.lights.reset(new Light[count]);
    return rig;
}

static float power(const Rig& rig) {
    float sum = 0;
    for (int i = 0; i < rig.count; ++i)
        sum += rig.lights[i].power;
    return sum;
}

int main() {
    printf("%f\n", power(makeRig(3)));
    printf("%f\n", power(makeRig(1)));
    return 0;
}
