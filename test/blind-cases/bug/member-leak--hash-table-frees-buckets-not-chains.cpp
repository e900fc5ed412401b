#include <iostream>

using namespace std;

class HashTable {
    struct Entry {
        int key;
        Entry* next;
    };

    Entry** buckets; // expect: member-leak
    unsigned size;

public:
    HashTable(unsigned n) : size(n) {
        buckets = new Entry*[n]();
    }

    HashTable(const HashTable&) = delete;

    ~HashTable() { // expect: member-leak
        delete[] buckets; // expect: member-leak
    }

    void put(int key) {
        unsigned h = key % size;
        buckets[h] = new Entry{key, buckets[h]}; // expect: member-leak
    }

    bool has(int key) const {
        for (Entry* e = buckets[key % size]; e; e = e->next) {
            if (e->key == key)
                return true;
        }
        return false;
    }
};

int main() {
    HashTable t(7);
    t.put(3);
    t.put(10);
    cout << t.has(3) << endl;
    return 0;
}
