#pragma once

struct NetError {
    int code;
    char text[48];
};

bool upstream_pick(int attempt, int* slot, NetError** error);
void net_error_free(NetError* error);
