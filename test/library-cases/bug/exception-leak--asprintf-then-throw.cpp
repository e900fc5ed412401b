#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <stdexcept>
#include <string>

static std::string segmentName(const char* stream, int index, std::size_t limit) {
    char* formatted = nullptr;
    int length = asprintf(&formatted, "%s-%06d.seg", stream, index); // expect: exception-leak
    if (length < 0)
        throw std::bad_alloc();
    if (static_cast<std::size_t>(length) > limit)
        throw std::length_error("segment name too long"); // expect: exception-leak
    std::string name(formatted, length);
    std::free(formatted);
    return name;
}

int main() {
    for (const char* stream : {"audit", "replication-catch-up-journal"}) {
        try {
            std::cout << std::filesystem::path("spool") / segmentName(stream, 7, 24) << '\n';
        } catch (const std::length_error& e) {
            std::cout << "skipped: " << e.what() << '\n';
        }
    }
}
