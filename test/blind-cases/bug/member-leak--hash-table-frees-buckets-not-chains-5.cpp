#include <iostream>

using namespace std;

class HashTable
{
    struct Entry
    {
        unsigned key;
        Entry* next;
    };

    Entry** buckets; // expect: member-leak
    int size;

public:
    HashTable(int n) : size(n)
    {
        buckets = new Entry*[n]();
    }

    HashTable(const HashTable&) = delete;
    HashTable& operator=(const HashTable&) = delete;

    ~HashTable()
    { // expect: member-leak
        delete[] buckets; // expect: member-leak
    }

    void add(unsigned key)
    {
        int i = key % size;
        buckets[i] = new Entry{key, buckets[i]}; // expect: member-leak
    }

    bool has(unsigned key) const
    {
        for (Entry* e = buckets[key % size]; e; e = e->next)
            if (e->key == key)
                return true;
        return false;
    }
};

int main()
{
    HashTable t(7);
    t.add(3);
    t.add(10);
    cout << t.has(10) << endl;
    return 0;
}
