#include <cstdio>
#include <cstring>
#include <string_view>
#include <vector>

namespace csv {

struct Document {
    std::vector<char> storage;
    std::vector<std::string_view> cells;
};

std::string_view trim(std::string_view text) {
    while (!text.empty() && text.front() == ' ')
        text.remove_prefix(1);
    return text;
}

Document parse(const char* line) {
    std::vector<char> bytes(line, line + std::strlen(line));
    const char* begin = bytes.data();
    const char* end = begin + bytes.size();
    Document document;
    document.storage = std::move(bytes);
    const char* start = begin;
    for (const char* p = begin; p != end; ++p) {
        if (*p != ',')
            continue;
        document.cells.push_back(trim(std::string_view(start, p - start)));
        start = p + 1;
    }
    document.cells.push_back(trim(std::string_view(start, end - start)));
    return document;
}

}  // namespace csv

int main() {
    const auto& cells = csv::parse("name, city, age").cells;
    for (std::string_view cell : cells)
        std::printf("%.*s\n", static_cast<int>(cell.size()), cell.data());
    return 0;
}
