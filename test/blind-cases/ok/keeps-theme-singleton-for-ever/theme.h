#pragma once

class Theme {
public:
    static Theme& instance();
    int colour(int role) const;

private:
    Theme();
    int* palette_;
};
