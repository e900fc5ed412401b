#include <iostream>
#include <numeric>
#include <variant>
#include <vector>

struct Idle {};
struct Recording { std::vector<int> frames; };
struct Finished { std::size_t count; };

class Recorder {
    std::variant<Idle, Recording, Finished> state_;

public:
    void start() { state_ = Recording{}; }
    void add(int bytes) { std::get<Recording>(state_).frames.push_back(bytes); }

    int stop() {
        auto* active = std::get_if<Recording>(&state_);
        if (!active) return 0;
        const int* sizes = active->frames.data();
        const std::size_t count = active->frames.size();
        state_ = Finished{count}; // expect: dangling-pointer
        return std::accumulate(sizes, sizes + count, 0); // expect: dangling-pointer
    }
};

int main() {
    Recorder recorder;
    recorder.start();
    recorder.add(512);
    recorder.add(498);
    std::cout << recorder.stop() << " bytes\n";
}
