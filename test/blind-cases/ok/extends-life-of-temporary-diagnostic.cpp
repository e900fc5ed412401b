#include <cstddef>
#include <cstdio>
#include <cstring>
#include <string>
#include <string_view>

struct Diagnostic {
    std::string message;
    int line;
};

static Diagnostic describe(int line) {
    return Diagnostic{"unused variable declared on line " + std::to_string(line), line};
}

static size_t width(std::string_view text) {
    return text.size();
}

static std::string firstWord(const char* text) {
    return std::string(text, strcspn(text, " "));
}

int main() {
    const Diagnostic& d = describe(3);
    const char* text = d.message.c_str();
    const std::string& other = describe(4).message;
    std::string word = firstWord(describe(5).message.c_str());
    size_t columns = width(describe(6).message);
    printf("%s %s %s %zu\n", text, other.c_str(), word.c_str(), columns);
    return 0;
}
