#include <algorithm>
#include <functional>
#include <iostream>
#include <vector>

class PriceBand {
public:
    PriceBand(int low, int high) : low_(low), high_(high) {}
    std::function<bool(int)> matcher() const {
        return [=](int cents) { return cents >= low_ && cents <= high_; }; // expect: dangling-pointer
    }

private:
    int low_;
    int high_;
};

static std::function<bool(int)> around(int cents) {
    PriceBand band(cents - cents / 10, cents + cents / 10);
    return band.matcher(); // expect: dangling-pointer
}

int main() {
    const std::vector<int> offers{899, 1050, 1499, 980};
    auto similar = around(1000);
    std::cout << std::count_if(offers.begin(), offers.end(), similar) << " similar\n"; // expect: dangling-pointer
}
