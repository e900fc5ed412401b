#include <cstdio>
#include <vector>

namespace anim {

struct Bone {
    const Bone* parent;
    float length;
};

float reach(const Bone* bone) {
    float total = 0;
    for (; bone; bone = bone->parent)
        total += bone->length;
    return total;
}

float buildArm(const std::vector<float>& fingers) {
    if (fingers.empty())
        return 0;
    std::vector<Bone> bones;
    bones.reserve(fingers.size() + 1);
    bones.push_back({nullptr, 30});
    Bone& forearm = bones.front();
    float longest = 0;
    for (float length : fingers) {
        bones.push_back({&forearm, length});
        float distance = reach(&bones.back());
        if (distance > longest)
            longest = distance;
    }
    return longest - forearm.length;
}

}  // namespace anim

int main() {
    std::printf("%.1f\n", anim::buildArm({5, 8, 9, 8, 6}));
    return 0;
}
