#include <cstdio>
#include <stdexcept>
#include <string>

struct QuotaError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// Only called from inside a handler, which keeps the exception alive.
static const char* describeCurrent() {
    try {
        throw;
    } catch (const std::exception& e) {
        return e.what();
    } catch (...) {
        return "unknown failure";
    }
}

static void reserveBlocks(int blocks) {
    std::string message = "cannot reserve " + std::to_string(blocks) + " blocks";
    if (blocks > 64) throw QuotaError(message.c_str());
}

int main() {
    try {
        reserveBlocks(200);
    } catch (...) {
        const char* reason = describeCurrent();
        std::printf("refused: %s\n", reason);
    }
}
