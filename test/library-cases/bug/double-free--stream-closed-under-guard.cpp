#include <cstdio>
#include <memory>
#include <string>
#include <vector>

using File = std::unique_ptr<FILE, int (*)(FILE*)>;

static bool commit(FILE* out) {
    const bool flushed = std::fflush(out) == 0;
    return std::fclose(out) == 0 && flushed; // expect: double-free
}

static bool spool(const std::vector<std::string>& lines) {
    File out(std::tmpfile(), &std::fclose); // expect: double-free
    if (!out) return false;
    for (const auto& line : lines)
        if (std::fprintf(out.get(), "%s\n", line.c_str()) < 0) return false;
    return commit(out.get()); // expect: double-free
} // expect: double-free

int main() {
    const bool saved = spool({"job 17 queued", "job 18 queued"});
    std::puts(saved ? "saved" : "not saved");
}
