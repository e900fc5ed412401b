#include <cstdlib>
#include <iostream>
#include <memory>
#include <optional>
#include <string>

namespace util {

std::optional<std::string> canonical(const std::string& path) {
    std::unique_ptr<char[]> resolved(::realpath(path.c_str(), nullptr)); // expect: mismatched-free
    if (!resolved)
        return std::nullopt;
    return std::string(resolved.get());
} // expect: mismatched-free

bool samePlace(const std::string& a, const std::string& b) {
    const auto left = canonical(a);
    return left && left == canonical(b);
}

} // namespace util

int main() {
    std::cout << std::boolalpha << util::samePlace("/tmp", "/tmp/.") << '\n';
}
