#include <algorithm>
#include <cstdio>
#include <list>

namespace exchange {

typedef long Price;
typedef std::list<std::pair<Price, int> > Levels;

class Book {
public:
    void sell(Price price, int quantity) {
        asks_.push_back(std::make_pair(price, quantity));
        asks_.sort();
    }

    long buy(Price limit, int quantity) {
        long cost = 0;
        if (quantity <= 0)
            return 0;
        for (Levels::iterator it = asks_.begin(); it != asks_.end(); ++it) { // expect: invalidated-reference
            if (it->first > limit)
                break;
            int traded = std::min(quantity, it->second);
            cost += traded * it->first;
            quantity -= traded;
            it->second -= traded;
            if (it->second == 0)
                asks_.erase(it); // expect: invalidated-reference
            if (quantity == 0)
                break;
        }
        return cost;
    }

private:
    Levels asks_;
};

}  // namespace exchange

int main() {
    exchange::Book book;
    book.sell(100, 5);
    book.sell(101, 5);
    book.sell(105, 9);
    std::printf("%ld\n", book.buy(102, 8));
    return 0;
}
