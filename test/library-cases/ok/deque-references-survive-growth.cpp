#include <deque>
#include <iostream>
#include <string>
#include <string_view>
#include <unordered_set>

class Interner {
public:
    std::string_view intern(std::string text) {
        if (auto it = known_.find(text); it != known_.end()) return *it;
        const std::string& kept = storage_.emplace_back(std::move(text));
        known_.insert(kept);
        return kept;
    }

private:
    std::deque<std::string> storage_;
    std::unordered_set<std::string_view> known_;
};

int main() {
    Interner names;
    std::string_view entry = names.intern("main");
    for (int i = 0; i < 300; ++i)
        names.intern("tmp" + std::to_string(i));
    std::cout << std::string(entry) << '\n';
    return entry.data() == names.intern("main").data() ? 0 : 1;
}
