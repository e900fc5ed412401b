#include <iostream>
#include <sstream>
#include <string>

struct Settings {
    bool quiet;
    int passes;
};

static int optimise(const Settings& settings) {
    std::ostream log(std::cout.rdbuf());
    if (settings.quiet) {
        std::stringbuf discard;
        log.rdbuf(&discard); // expect: dangling-pointer
    } // expect: dangling-pointer

    int size = 4096;
    for (int pass = 0; pass < settings.passes; ++pass) {
        size -= size / 8;
        log << "pass " << pass << ": " << size << " bytes" << std::endl; // expect: dangling-pointer
    }
    return size;
}

int main() {
    std::cout << optimise({true, 3}) << '\n';
}
