#include <cstdio>
#include <memory>

template <typename Word>
class Machine {
public:
    explicit Machine(int n) : count_(n) {
        Word* block = new Word[n](); // expect: array-owner-mismatch
        regs_ = std::shared_ptr<Word>(block); // expect: array-owner-mismatch
    }

    void store(int r, Word v) {
        if (r >= 0 && r < count_)
            regs_.get()[r] = v;
    }

    Word load(int r) const {
        if (r < 0 || r >= count_)
            return Word();
        return regs_.get()[r];
    }

private:
    std::shared_ptr<Word> regs_;
    int count_;
};

int main() {
    Machine<long> m(16);
    m.store(3, 42);
    printf("%ld\n", m.load(3));
    return 0;
}
