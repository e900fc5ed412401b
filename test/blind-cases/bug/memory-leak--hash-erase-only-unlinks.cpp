#include <iostream>
#include <string>

using namespace std;

template <typename V>
class HashTable {
    struct Entry {
        string key;
        V value;
        Entry* next;
    };
    Entry* buckets[7] = {};

public:
    HashTable() = default;
    HashTable(const HashTable&) = delete;
    ~HashTable() {
        for (Entry* e : buckets) {
            while (e) {
                Entry* next = e->next;
                delete e;
                e = next;
            }
        }
    }
    void put(const string& key, const V& value) {
        size_t h = key.size() % 7;
        buckets[h] = new Entry{key, value, buckets[h]}; // expect: memory-leak
    }
    bool erase(const string& key) {
        size_t h = key.size() % 7;
        Entry* prev = nullptr;
        for (Entry* e = buckets[h]; e; e = e->next) {
            if (e->key == key) {
                if (prev) {
                    prev->next = e->next; // expect: memory-leak
                    return true; // expect: memory-leak
                }
                buckets[h] = e->next;
                delete e;
                return true;
            }
            prev = e;
        }
        return false;
    }
};

int main() {
    HashTable<int> ages;
    ages.put("ann", 31);
    ages.put("bob", 27);
    cout << ages.erase("ann") << endl;
    return 0;
}
