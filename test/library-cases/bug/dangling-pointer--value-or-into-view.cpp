#include <iostream>
#include <optional>
#include <string>
#include <string_view>

struct ExportOptions {
    std::optional<std::string> title;
    int width = 40;
};

static std::string centred(std::string_view text, int width) {
    std::string line((width - text.size()) / 2, ' ');
    line += text; // expect: dangling-pointer
    return line;
}

static void printCover(const ExportOptions& options) {
    std::string_view title = options.title.value_or("Untitled"); // expect: dangling-pointer
    std::cout << centred(title, options.width) << '\n'; // expect: dangling-pointer
}

int main() {
    ExportOptions options;
    options.title = "Annual maintenance summary";
    printCover(options);
}
