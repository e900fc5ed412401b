#include <cstddef>
#include <iostream>
#include <string>

using namespace std;

int editDistance(const string &a, const string &b)
{
    int m = b.size();
    int *prev = NULL;
    for (size_t i = 0; i <= a.size(); i++) {
        int *row = new int[m + 1];
        row[0] = i;
        for (int j = 1; j <= m; j++) {
            if (i == 0) {
                row[j] = j;
                continue;
            }
            int change = prev[j - 1] + (a[i - 1] != b[j - 1]);
            row[j] = min(change, min(prev[j], row[j - 1]) + 1);
        }
        delete[] prev;
        prev = row;
    }
    int answer = prev[m];
    delete[] prev;
    return answer;
}

int main()
{
    cout << editDistance("kitten", "sitting") << endl;
    cout << editDistance("", "") << endl;
    return 0;
}
