#include <iostream>

using namespace std;

class IntSet
{
    struct Cell
    {
        unsigned key;
        Cell* next;
    };

    Cell** table;
    unsigned size = 2;
    unsigned used = 0;

    void rehash()
    {
        Cell** old = table;
        unsigned oldSize = size;
        size *= 2;
        table = new Cell*[size]();
        for (unsigned i = 0; i < oldSize; i++)
        {
            while (Cell* c = old[i])
            {
                old[i] = c->next;
                c->next = table[c->key % size];
                table[c->key % size] = c;
            }
        }
        delete[] old;
    }

public:
    IntSet() : table(new Cell*[2]())
    {
    }

    IntSet(const IntSet&) = delete;

    ~IntSet()
    {
        for (unsigned i = 0; i < size; i++)
        {
            while (Cell* c = table[i])
            {
                table[i] = c->next;
                delete c;
            }
        }
        delete[] table;
    }

    void add(unsigned key)
    {
        if (++used > size)
            rehash();
        table[key % size] = new Cell{key, table[key % size]};
    }
};

int main()
{
    IntSet s;
    for (unsigned i = 0; i < 9; i++)
        s.add(i * 3);
    cout << "filled" << endl;
    return 0;
}
