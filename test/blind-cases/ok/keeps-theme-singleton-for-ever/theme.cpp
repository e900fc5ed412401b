
#include "theme.h"

Theme::Theme() : palette_(new int[8]) {
    for (int i = 0; i < 8; ++i)
        palette_[i] = i * 32;
}

Theme& Theme::instance() {
    static Theme* theme = new Theme;
    return *theme;
}

int Theme::colour(int role) const {
    return palette_[role & 7];
}
