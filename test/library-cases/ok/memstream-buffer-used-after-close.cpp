#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>

static std::string render(const std::map<std::string, int> &metrics)
{
    char *text = nullptr;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return "";
    for (const auto &[name, value] : metrics)
        fprintf(out, "%s %d\n", name.c_str(), value);
    fclose(out);

    std::string page(text, size);
    free(text);
    return page;
}

int main()
{
    fputs(render({{"requests_total", 812}, {"errors_total", 3}}).c_str(), stdout);
}
