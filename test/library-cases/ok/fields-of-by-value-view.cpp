#include <iostream>
#include <string>
#include <string_view>
#include <utility>

static std::string_view trim(std::string_view text) {
    while (!text.empty() && text.front() == ' ') text.remove_prefix(1);
    while (!text.empty() && text.back() == ' ') text.remove_suffix(1);
    return text;
}

static std::pair<const char*, std::size_t> valueOf(std::string_view line) {
    auto value = trim(line.substr(line.find('=') + 1));
    return {value.data(), value.size()};
}

static const char& initial(std::string_view word) { return word.front(); }

int main() {
    const std::string setting = "compression =   balanced  ";
    auto [text, size] = valueOf(std::string_view(setting).substr(4));
    const char& code = initial({text, size});
    std::cout << code << ": " << std::string(text, size) << '\n';
}
