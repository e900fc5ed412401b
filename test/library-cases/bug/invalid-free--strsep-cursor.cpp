#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <vector>

static std::vector<std::string> first_entries(const char *search_path, size_t limit)
{
    std::vector<std::string> entries;
    char *list = strdup(search_path);
    while (list && entries.size() < limit) {
        const char *entry = strsep(&list, ":"); // expect: invalid-free
        if (*entry)
            entries.emplace_back(entry);
    }
    free(list); // expect: invalid-free
    return entries;
}

int main()
{
    for (const auto &dir : first_entries("plugins:extra/plugins:legacy:vendor", 2))
        puts(dir.c_str());
    return 0;
}
