#include <cstdio>
#include <functional>
#include <string>

template <typename K, typename V>
class HashTable { // expect: member-leak
    struct Entry {
        K key;
        V value;
        Entry* next;
    };

public:
    explicit HashTable(size_t size) : size_(size), buckets_(new Entry*[size]()) {}
    HashTable(const HashTable&) = delete;
    HashTable& operator=(const HashTable&) = delete;
    ~HashTable() { // expect: member-leak
        delete[] buckets_; // expect: member-leak
    }

    V& operator[](const K& key) {
        size_t slot = std::hash<K>()(key) % size_;
        for (Entry* e = buckets_[slot]; e; e = e->next) {
            if (e->key == key)
                return e->value;
        }
        buckets_[slot] = new Entry{key, V(), buckets_[slot]}; // expect: member-leak
        return buckets_[slot]->value;
    }

private:
    size_t size_;
    Entry** buckets_; // expect: member-leak
};

int main() {
    HashTable<std::string, int> counts(13);
    const char* words[] = {"to", "be", "or", "not", "to", "be"};
    for (const char* word : words)
        ++counts[word];
    std::printf("%d\n", counts["be"]);
    return 0;
}
