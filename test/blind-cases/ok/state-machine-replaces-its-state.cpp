#include <cstdio>

namespace lexer {

class State {
public:
    virtual ~State() {}
    virtual State* feed(char c, int& words) = 0;
};

class InWord : public State {
public:
    State* feed(char c, int& words);
};

class InSpace : public State {
public:
    State* feed(char c, int& words) {
        if (c == ' ')
            return this;
        ++words;
        delete this;
        return new InWord;
    }
};

State* InWord::feed(char c, int&) {
    if (c != ' ')
        return this;
    State* next = new InSpace;
    delete this;
    return next;
}

int countWords(const char* text) {
    int words = 0;
    State* state = new InSpace;
    for (; *text; ++text)
        state = state->feed(*text, words);
    delete state;
    return words;
}

}  // namespace lexer

int main() {
    std::printf("%d\n", lexer::countWords("  one two  three"));
    return 0;
}
