#pragma once

struct ConfError {
    int line;
};

bool conf_check(const char* text, ConfError** error);
void conf_clear_error(ConfError** error);
