#include <iostream>
#include <list>
#include <string>

using namespace std;

int countPaths(int depth)
{
    list<string> work;
    work.push_back("root");
    int leaves = 0;
    while (!work.empty())
    {
        const string& path = work.front(); // expect: invalidated-reference
        work.pop_front(); // expect: invalidated-reference
        if ((int)path.size() >= 4 + depth)
        { // expect: invalidated-reference
            leaves++;
            continue;
        }
        work.push_back(path + "L"); // expect: invalidated-reference
        work.push_back(path + "R"); // expect: invalidated-reference
    }
    return leaves;
}

int main()
{
    for (int depth = 1; depth < 4; depth++)
    {
        int leaves = countPaths(depth);
        cout << depth << ": " << leaves << endl;
    }
    return 0;
}
