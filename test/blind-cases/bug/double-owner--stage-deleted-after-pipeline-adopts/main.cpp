#include <cstdio>

#include "pipeline.h"

static int calibrate(int reading, bool amplify) {
    Pipeline pipeline;
    pipeline.append(new Stage{1, -3});
    Stage* amplifier = nullptr;
    if (amplify) {
        amplifier = new Stage{10, 0};
        pipeline.append(amplifier); // expect: double-owner
    }
    int result = pipeline.run(reading);
    delete amplifier; // expect: double-owner
    return result;
}

int main() {
    std::printf("%d\n", calibrate(8, false));
    std::printf("%d\n", calibrate(8, true));
    return 0;
}
