#include <cstdio>
#include <string>

namespace i18n {

struct Locale {
    char decimal;
    char thousands;
};

Locale* classicLocale() {
    static Locale classic = {'.', ','}; // expect: invalid-free
    return &classic;
}

Locale* openLocale(const std::string& tag) {
    if (tag == "de")
        return new Locale{',', '.'};
    if (tag == "fr")
        return new Locale{',', ' '};
    return classicLocale(); // expect: invalid-free
}

std::string formatCents(long cents, const std::string& tag) {
    if (cents < 0)
        return "-" + formatCents(-cents, tag);
    Locale* locale = openLocale(tag); // expect: invalid-free
    std::string text = std::to_string(cents / 100);
    for (int at = static_cast<int>(text.size()) - 3; at > 0; at -= 3)
        text.insert(at, 1, locale->thousands);
    text += locale->decimal;
    text += static_cast<char>('0' + cents / 10 % 10);
    text += static_cast<char>('0' + cents % 10);
    delete locale; // expect: invalid-free
    return text;
}

}  // namespace i18n

int main() {
    std::puts(i18n::formatCents(123456, "de").c_str());
    std::puts(i18n::formatCents(123456, "nz").c_str());
    return 0;
}
