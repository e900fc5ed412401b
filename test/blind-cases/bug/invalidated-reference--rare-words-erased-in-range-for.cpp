#include <iostream>
#include <unordered_map>
#include <sstream>
#include <string>

using namespace std;

unordered_map<string, int> countWords(const string& text)
{
    unordered_map<string, int> counts;
    istringstream in(text);
    string word;
    while (in >> word)
    {
        counts[word]++;
    }
    return counts;
}

void dropRare(unordered_map<string, int>& counts, int minimum)
{
    for (auto& entry : counts)
    { // expect: invalidated-reference
        if (entry.second < minimum)
        {
            string word = entry.first;
            counts.erase(word); // expect: invalidated-reference
        }
    }
}

int main()
{
    unordered_map<string, int> counts = countWords("a b a c a d d e f g");
    dropRare(counts, 2);
    for (auto& entry : counts)
    {
        cout << entry.first << endl;
    }
    return 0;
}
