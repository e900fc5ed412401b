#pragma once

typedef struct net_error
{
    int code;
    char *text;
} net_error_t;

void net_error_set(net_error_t **out, int code, const char *text);
void net_error_free(net_error_t *e);
bool net_bind(int port, net_error_t **err);
