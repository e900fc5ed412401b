#include <functional>
#include <iostream>
#include <vector>

struct Stock {
    int sku;
    int onHand;
    int minimum;
};

using StockRefs = std::vector<std::reference_wrapper<const Stock>>;

StockRefs runningLow(const std::vector<Stock>& shelf) {
    StockRefs low;
    for (auto item : shelf) {
        if (item.onHand < item.minimum)
            low.push_back(std::cref(item)); // expect: dangling-pointer
    }
    return low; // expect: dangling-pointer
}

int main() {
    const std::vector<Stock> shelf{{1001, 3, 10}, {1002, 50, 10}, {1003, 0, 5}};
    for (const Stock& item : runningLow(shelf))
        std::cout << "order " << item.minimum - item.onHand << " of " << item.sku << '\n'; // expect: dangling-pointer
}
