#include <cstdio>
#include <map>
#include <memory>

struct Sample {
    float data[16] = {};
};

class Bank {
    std::map<int, std::shared_ptr<Sample>> cache_;

public:
    std::shared_ptr<Sample> get(int id) {
        auto& slot = cache_[id];
        if (!slot)
            slot = std::make_shared<Sample>();
        return slot;
    }

    void evictAll() {
        cache_.clear();
    }
};

int main() {
    Bank bank;
    std::shared_ptr<Sample> kick = bank.get(1);
    const float* data = kick->data;
    std::shared_ptr<Sample> playing = kick;
    kick.reset();
    bank.evictAll();
    printf("%f\n", data[3]);
    return 0;
}
