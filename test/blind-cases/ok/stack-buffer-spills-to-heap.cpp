#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>

enum { LOG_OK, LOG_EFORMAT, LOG_ENOMEM, LOG_EBINARY };

static int log_printf(FILE* out, const char* format, ...) {
    char local[16];
    char* text = local;
    int status = LOG_OK;
    va_list args;

    va_start(args, format);
    int needed = vsnprintf(local, sizeof local, format, args);
    va_end(args);
    if (needed < 0)
        return LOG_EFORMAT;
    if (needed >= (int)sizeof local) {
        text = (char*)malloc(needed + 1);
        if (!text)
            return LOG_ENOMEM;
        va_start(args, format);
        vsnprintf(text, needed + 1, format, args);
        va_end(args);
    }
    if (strchr(text, '\a')) {
        status = LOG_EBINARY;
        goto finish;
    }
    fputs(text, out);
finish:
    if (needed >= (int)sizeof local)
        free(text);
    return status;
}

int main() {
    log_printf(stdout, "%d\n", 1);
    log_printf(stdout, "worker %d finished after %d seconds\n", 3, 120);
    log_printf(stdout, "a long line with a bell %c\n", '\a');
    return 0;
}
