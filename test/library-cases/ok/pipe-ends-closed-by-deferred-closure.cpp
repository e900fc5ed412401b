#include <unistd.h>
#include <array>
#include <filesystem>
#include <iostream>
#include <iterator>
#include <stdexcept>
#include <string>
#include <utility>

template <class F>
struct Finally {
    F action;
    ~Finally() { action(); }
};
template <class F> Finally(F) -> Finally<F>;

static std::string roundTrip(const std::string& frame) {
    std::array<int, 2> ends;
    if (pipe(ends.data()) < 0) throw std::runtime_error("no pipe");
    Finally cleanup{[&ends] {
        for (int fd : ends)
            if (fd >= 0) close(fd);
    }};
    if (frame.empty()) throw std::invalid_argument("empty frame");
    if (write(ends[1], frame.data(), frame.size()) < 0) return {};
    close(std::exchange(ends[1], -1));
    char reply[64];
    const ssize_t n = read(ends[0], reply, sizeof reply);
    return std::string(reply, n > 0 ? n : 0);
}

int main() {
    using It = std::filesystem::directory_iterator;
    const auto before = std::distance(It("/proc/self/fd"), It());
    for (const char* frame : {"ping", ""}) {
        try {
            std::cout << roundTrip(frame) << '\n';
        } catch (const std::exception& e) {
            std::cout << e.what() << '\n';
        }
    }
    return std::distance(It("/proc/self/fd"), It()) == before ? 0 : 1;
}
