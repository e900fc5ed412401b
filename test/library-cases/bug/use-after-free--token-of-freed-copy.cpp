#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>

struct Locale {
    std::string language;
    std::string region;
};

static Locale parse_locale(const char *spec)
{
    Locale result;
    char *copy = strdup(spec);
    if (!copy)
        return result;
    char *state = nullptr;
    const char *language = strtok_r(copy, "_.", &state);
    const char *region = strtok_r(nullptr, "_.", &state);
    if (language)
        result.language = language;
    free(copy); // expect: use-after-free
    if (region)
        result.region = region; // expect: use-after-free
    return result;
}

int main()
{
    Locale locale = parse_locale("pt_BR.UTF-8");
    printf("%s (%s)\n", locale.language.c_str(), locale.region.c_str());
}
