#include <iostream>
#include <list>
#include <map>

using namespace std;

class LRUCache {
    typedef list<pair<int, int>> Order;
    Order order;
    map<int, Order::iterator> where;

public:
    int& fetch(int key) {
        auto found = where.find(key);
        if (found != where.end()) {
            Order::iterator node = found->second;
            order.splice(order.begin(), order, node);
            return node->second;
        }
        order.push_front(make_pair(key, 0));
        Order::iterator node = order.begin();
        if (order.size() > 2) {
            where.erase(order.back().first);
            order.pop_back();
        }
        where[key] = node;
        return node->second;
    }
};

int main() {
    LRUCache cache;
    int keys[] = {1, 2, 1, 3, 1};
    for (int key : keys)
        cout << ++cache.fetch(key) << endl;
    return 0;
}
