#include <cstdio>
#include <memory>
#include <vector>

struct Frame {
    int id = 0;
};

struct Sink {
    std::unique_ptr<Frame> last;
    void take(std::unique_ptr<Frame> frame) {
        last = std::move(frame);
    }
};

static void fanOut(std::vector<Sink>& sinks, std::unique_ptr<Frame> frame) {
    const std::size_t count = sinks.size();
    for (std::size_t i = 0; i < count; ++i) {
        frame->id++;
        if (i + 1 == count)
            sinks[i].take(std::move(frame));
        else
            sinks[i].take(std::make_unique<Frame>(*frame));
    }
}

int main() {
    std::vector<Sink> sinks(3);
    fanOut(sinks, std::make_unique<Frame>());
    std::printf("%d\n", sinks[2].last->id);
    return 0;
}
