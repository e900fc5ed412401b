#include <atomic>
#include <cstdio>

namespace conc {

template <typename T>
class Inbox {
    struct Cell {
        T value;
        Cell* next;
    };

public:
    ~Inbox() {
        drain([](const T&) {});
        delete stats_.load();
    }

    void push(T value) {
        Cell* cell = new Cell{value, head_.load()};
        while (!head_.compare_exchange_weak(cell->next, cell))
            continue;
        ++*stats();
    }

    template <typename Visit>
    void drain(Visit visit) {
        Cell* cell = head_.exchange(nullptr);
        while (cell) {
            Cell* done = cell;
            cell = cell->next;
            visit(done->value);
            delete done;
        }
    }

    std::atomic<long>* stats() {
        std::atomic<long>* fresh = new std::atomic<long>(0);
        std::atomic<long>* existing = nullptr;
        if (stats_.compare_exchange_strong(existing, fresh))
            return fresh;
        delete fresh;
        return existing;
    }

private:
    std::atomic<Cell*> head_{nullptr};
    std::atomic<std::atomic<long>*> stats_{nullptr};
};

}  // namespace conc

int main() {
    conc::Inbox<int> inbox;
    inbox.push(1);
    inbox.push(2);
    inbox.drain([](int value) { std::printf("%d\n", value); });
    inbox.push(3);
    return 0;
}
