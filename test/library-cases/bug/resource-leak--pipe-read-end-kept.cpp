#include <unistd.h>
#include <filesystem>
#include <iostream>
#include <iterator>
#include <string>

static long openDescriptors() {
    using It = std::filesystem::directory_iterator;
    return std::distance(It("/proc/self/fd"), It());
}

static std::string loopBack(const std::string& message) {
    int ends[2];
    if (pipe(ends) != 0) return {}; // expect: resource-leak
    const bool sent = write(ends[1], message.data(), message.size()) > 0;
    close(ends[1]);

    std::string received;
    char chunk[16];
    ssize_t n;
    while (sent && (n = read(ends[0], chunk, sizeof chunk)) > 0)
        received.append(chunk, n);
    return received; // expect: resource-leak
}

int main() {
    const long before = openDescriptors();
    std::cout << loopBack("self-test of the transport layer") << '\n';
    return openDescriptors() == before ? 0 : 1;
}
