#include <cstdio>
#include <memory>
#include <vector>

struct Bone;
typedef std::shared_ptr<Bone> BoneRef;
typedef std::weak_ptr<Bone> BoneLink;

struct Bone : std::enable_shared_from_this<Bone> {
    float length = 1;
    BoneLink parent;
    std::vector<BoneRef> children;

    bool isRoot() const {
        return parent.expired();
    }

    BoneRef extend() {
        children.push_back(std::make_shared<Bone>());
        children.back()->parent = shared_from_this();
        return children.back();
    }
};

int main() {
    BoneRef hip = std::make_shared<Bone>();
    BoneRef knee = hip->extend();
    printf("%f\n", knee->parent.lock()->length);
    hip.reset();
    if (BoneRef up = knee->parent.lock())
        printf("%f\n", up->length);
    return 0;
}
