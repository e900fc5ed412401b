#include <cstddef>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

using namespace std;

vector<string> split(const string &line) {
  vector<string> words;
  stringstream in(line);
  string word;
  while (in >> word)
    words.push_back(word);
  return words;
}

const string &longest(const string &line) {
  static const string none;
  vector<string> words = split(line);
  if (words.empty())
    return none;
  size_t best = 0;
  for (size_t i = 1; i < words.size(); i++) {
    if (words[i].size() > words[best].size())
      best = i;
  }
  return words[best]; // expect: dangling-pointer
}

int main() {
  string word = longest("a rather long sentence"); // expect: dangling-pointer
  cout << word << endl;
  return 0;
}
