class Set {
    struct Entry {
        unsigned key;
        Entry *next;
    };

    Entry **buckets;
    unsigned size = 2;
    unsigned count = 0;

    void rehash() {
        Entry **old = buckets;
        unsigned oldSize = size;
        size *= 2;
        buckets = new Entry *[size]();
        for (unsigned i = 0; i < oldSize; i++) {
            while (Entry *e = old[i]) {
                old[i] = e->next;
                link(e);
            }
        }
        delete[] old;
    }

    void link(Entry *e) {
        e->next = buckets[e->key % size];
        buckets[e->key % size] = e;
    }

public:
    Set() : buckets(new Entry *[2]()) {}

    Set(const Set &) = delete;
    Set &operator=(const Set &) = delete;

    ~Set() {
        for (unsigned i = 0; i < size; i++) {
            for (Entry *e = buckets[i], *n; e; e = n) {
                n = e->next;
                delete e;
            }
        }
        delete[] buckets;
    }

    void add(unsigned k) {
        if (++count > size)
            rehash();
        link(new Entry{k, nullptr});
    }
};

int main() {
    Set keys;
    for (unsigned i = 0; i < 9; i++)
        keys.add(i * 7);
    return 0;
}
