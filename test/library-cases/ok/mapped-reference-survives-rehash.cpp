#include <iostream>
#include <sstream>
#include <string>
#include <unordered_map>

struct Tally {
    int words = 0;
    std::size_t letters = 0;
};

int main() {
    std::unordered_map<std::string, Tally> byWord;
    Tally& total = byWord["*"];
    byWord.rehash(128);

    std::istringstream text("red green blue green red amber red");
    for (std::string word; text >> word;) {
        Tally& own = byWord[word];
        ++own.words;
        ++total.words;
        total.letters += word.size();
    }
    byWord.erase("amber");
    std::cout << total.words << " words, " << total.letters << " letters\n";
}
