#include <cstdio>

struct DepthState {
    bool test;
    float bias;
};

struct PipelineInfo {
    int samples;
    const DepthState* pDepth;
};

static int createPipeline(const PipelineInfo* info) {
    int key = info->samples;
    if (info->pDepth && info->pDepth->test) // expect: dangling-pointer
        key |= 0x100;
    return key;
}

static int buildPass(bool shadows, int samples) {
    PipelineInfo info = {};
    info.samples = samples;
    if (shadows) {
        DepthState depth = {};
        depth.test = true;
        depth.bias = 1.25f;
        info.pDepth = &depth; // expect: dangling-pointer
    } // expect: dangling-pointer
    return createPipeline(&info); // expect: dangling-pointer
}

int main() {
    std::printf("%x\n", buildPass(false, 4));
    std::printf("%x\n", buildPass(true, 1));
    return 0;
}
