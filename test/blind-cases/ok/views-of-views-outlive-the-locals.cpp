#include <cstdio>
#include <string>
#include <string_view>

struct Tokenizer {
    std::string_view rest;
    std::string_view next() {
        std::string_view word = rest.substr(0, rest.find(' '));
        rest.remove_prefix(word.size() < rest.size() ? word.size() + 1 : word.size());
        return word;
    }
};

static std::string_view secondWord(const std::string& line) {
    Tokenizer tokens{line};
    tokens.next();
    return tokens.next();
}

static const char* skipSlash(std::string_view path) {
    std::string_view local = path;
    return &local[1];
}

int main() {
    const std::string line = "GET /index.html HTTP/1.1";
    std::string_view target = secondWord(line);
    const char* name = skipSlash(target);
    const std::string& upper = std::string("[") + line + "]";
    const char* shown = upper.c_str();
    std::printf("%c %s\n", *name, shown);
    return 0;
}
