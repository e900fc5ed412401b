#include <cstdio>
#include <deque>
#include <string>

namespace build {

struct Target {
    std::string name;
    int depth;
    int children;
};

template <typename T>
using Worklist = std::deque<T>;

class Planner {
public:
    int expand(const std::string& root, int maxDepth) {
        targets_.push_back({root, 0, 0});
        for (size_t i = 0; i < targets_.size(); ++i) {
            Target& parent = targets_[i];
            if (parent.depth == maxDepth)
                continue;
            targets_.push_back({parent.name + "/lib", parent.depth + 1, 0});
            targets_.push_back({parent.name + "/test", parent.depth + 1, 0});
            parent.children += 2;
        }
        return static_cast<int>(targets_.size());
    }

private:
    Worklist<Target> targets_;
};

}  // namespace build

int main() {
    build::Planner planner;
    std::printf("%d\n", planner.expand("app", 5));
    return 0;
}
