#include <unistd.h>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <iterator>

static long descriptor_count()
{
    namespace fs = std::filesystem;
    return std::distance(fs::directory_iterator("/proc/self/fd"), fs::directory_iterator{});
}

static long bytes_printed_by(const std::function<void()> &action)
{
    FILE *capture = tmpfile();
    if (!capture)
        return -1;
    fflush(stdout);
    int saved = dup(STDOUT_FILENO); // expect: resource-leak
    if (saved < 0) {
        fclose(capture);
        return -1;
    }
    dup2(fileno(capture), STDOUT_FILENO);
    action();
    fflush(stdout);
    dup2(saved, STDOUT_FILENO);
    long size = lseek(fileno(capture), 0, SEEK_END);
    fclose(capture);
    return size; // expect: resource-leak
}

int main()
{
    long before = descriptor_count();
    printf("%ld bytes\n", bytes_printed_by([] { puts("usage: pack FILE"); }));
    return descriptor_count() > before ? 1 : 0;
}
