#include <cstdio>
#include <vector>

struct Attachment {
    int format;
};

struct Subpass {
    const Attachment* colour;
    const Attachment* depth;
};

static int describe(bool withDepth) {
    std::vector<Attachment> attachments;
    attachments.reserve(2);
    Subpass pass = {};
    attachments.push_back({44});
    const Attachment& colour = attachments.back();
    if (withDepth) {
        attachments.push_back({126});
        pass.depth = &attachments.back();
    }
    pass.colour = &colour;
    return pass.colour->format + (pass.depth ? pass.depth->format : 0);
}

int main() {
    std::printf("%d\n", describe(true));
    std::printf("%d\n", describe(false));
    return 0;
}
