#pragma once

struct KfError {
    int code;
    char* message;
};

void kf_error_free(KfError* error);
bool kf_parse_int(const char* text, int* value, KfError** error);
