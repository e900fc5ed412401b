#include <cstdlib>
#include <iostream>
#include <memory>
#include <new>
#include <string>
#include <vector>

static std::size_t widestLabel(const std::vector<std::string>& labels) {
    if (labels.empty()) return 0;
    void* block = nullptr;
    if (posix_memalign(&block, 64, labels.size() * sizeof(std::string)) != 0)
        throw std::bad_alloc();
    std::unique_ptr<void, void (*)(void*)> memory(block, std::free);

    auto* first = static_cast<std::string*>(block);
    auto* last = std::uninitialized_copy(labels.begin(), labels.end(), first);
    std::size_t widest = 0;
    for (auto* label = first; label != last; ++label) {
        label->erase(label->find_last_not_of(' ') + 1);
        if (label->size() > widest) widest = label->size();
    }
    std::destroy(first, last);
    return widest;
}

int main() {
    std::cout << widestLabel({"Open recent project   ", "Quit ", "Preferences"}) << '\n';
}
