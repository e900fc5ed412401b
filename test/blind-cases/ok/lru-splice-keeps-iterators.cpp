#include <cstdio>
#include <list>
#include <unordered_map>
#include <utility>

class Lru
{
    typedef std::list<std::pair<int, int>> Order;
    Order order_;
    std::unordered_map<int, Order::iterator> index_;

public:
    int& at(int key)
    {
        auto hit = index_.find(key);
        if (hit != index_.end()) {
            auto it = hit->second;
            order_.splice(order_.begin(), order_, it);
            return it->second;
        }
        order_.emplace_front(key, 0);
        auto fresh = order_.begin();
        index_[key] = fresh;
        if (order_.size() > 2) {
            index_.erase(order_.back().first);
            order_.pop_back();
        }
        return fresh->second;
    }
};

int main()
{
    Lru cache;
    for (int k : {1, 2, 1, 3, 4})
        ++cache.at(k);
    printf("%d\n", cache.at(4));
    return 0;
}
