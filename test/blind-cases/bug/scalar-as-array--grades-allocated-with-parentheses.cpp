#include <iostream>

using namespace std;

class Gradebook
{
    int* grades;
    int count;

public:
    Gradebook(int n)
    {
        count = n;
        grades = new int(n); // expect: scalar-as-array
    }

    Gradebook(const Gradebook&) = delete;

    ~Gradebook()
    {
        delete grades;
    }

    void fill(int mark)
    {
        for (int i = 0; i < count; i++)
            grades[i] = mark; // expect: scalar-as-array
    }

    int first() const
    {
        return grades[0];
    }
};

int main()
{
    Gradebook book(12);
    book.fill(70);
    cout << book.first() << endl;
    return 0;
}
