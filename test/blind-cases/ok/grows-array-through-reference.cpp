#include <cstddef>
#include <iostream>

using namespace std;

void append(int*& values, int& size, int value)
{
    int* old = values;
    values = new int[size + 1];
    for (int i = 0; i < size; i++)
        values[i] = old[i];
    values[size++] = value;
    delete[] old;
}

int main()
{
    int* primes = NULL;
    int count = 0;
    for (int n = 2; n < 30; n++)
    {
        bool prime = true;
        for (int i = 0; i < count; i++)
        {
            if (n % primes[i] == 0)
                prime = false;
        }
        if (prime)
            append(primes, count, n);
    }
    cout << count << endl;
    delete[] primes;
    return 0;
}
