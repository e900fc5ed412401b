#include <cstdio>

namespace video {

enum Format { Gray, Rgb };

struct Frame {
    Format format;
    int value;
};

Frame* toGray(Frame* frame) {
    if (frame->format == Gray)
        return frame;
    return new Frame{Gray, frame->value / 3};
}

int brightness(Frame* input, int limit) {
    if (!input)
        return -1;
    Frame* gray = toGray(input);
    int level = gray->value;
    if (level > limit)
        level = limit;
    if (gray != input)
        delete gray;
    return level + (input->format == Rgb ? 1 : 0);
}

}  // namespace video

int main() {
    video::Frame still = {video::Gray, 90};
    std::printf("%d\n", video::brightness(&still, 255));
    video::Frame* live = new video::Frame{video::Rgb, 600};
    video::Frame* gray = video::toGray(live);
    if (gray != live) {
        delete live;
        live = gray;
    }
    std::printf("%d\n", video::brightness(live, 255));
    delete live;
    return 0;
}
