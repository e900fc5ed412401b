#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <set>
#include <string>

static std::set<std::string> parse_flags(const char *spec)
{
    std::set<std::string> flags;
    char *cursor = strdup(spec);
    char *const block = cursor;
    while (char *flag = strsep(&cursor, ",")) {
        flag += strspn(flag, " ");
        if (*flag)
            flags.insert(flag);
    }
    free(block);
    return flags;
}

int main()
{
    for (const auto &flag : parse_flags("ro, noatime,,nodev"))
        puts(flag.c_str());
}
