#include <unistd.h>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <iterator>

static long openDescriptors() {
    using It = std::filesystem::directory_iterator;
    return std::distance(It("/proc/self/fd"), It());
}

static bool writeScratch(const char* text) {
    char name[] = "/tmp/scratch-XXXXXX";
    const int fd = mkstemp(name);
    if (fd == -1) return false;
    unlink(name);

    FILE* out = fdopen(fd, "w");
    if (!out) {
        close(fd);
        return false;
    }
    const bool written = fputs(text, out) >= 0 && fflush(out) == 0 && fsync(fd) == 0;
    return fclose(out) == 0 && written;
}

int main() {
    const long before = openDescriptors();
    puts(writeScratch("checkpoint 42\n") ? "written" : "failed");
    return openDescriptors() == before ? 0 : 1;
}
