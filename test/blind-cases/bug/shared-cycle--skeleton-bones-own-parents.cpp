#include <cstdio>
#include <memory>
#include <vector>

struct Bone;
typedef std::shared_ptr<Bone> BoneRef;

struct Bone
{
    float length = 1;
    BoneRef parent; // expect: shared-cycle
    std::vector<BoneRef> children; // expect: shared-cycle
};

static BoneRef extend(const BoneRef &from, float length)
{
    BoneRef b = std::make_shared<Bone>(); // expect: shared-cycle
    b->length = length;
    b->parent = from; // expect: shared-cycle
    from->children.push_back(b); // expect: shared-cycle
    return b;
}

static float reach(const Bone *b)
{
    float total = 0;
    for (; b; b = b->parent.get())
        total += b->length;
    return total;
}

int main()
{
    BoneRef hip = std::make_shared<Bone>(); // expect: shared-cycle
    BoneRef knee = extend(hip, 0.5f); // expect: shared-cycle
    printf("%f\n", reach(knee.get()));
    return 0;
}
