#include <cstdio>
#include <cstdlib>
#include <cstring>

#define LOG_WARN(...) std::fprintf(stderr, __VA_ARGS__)

struct reply {
    int code;
    char* body;
};

static reply* run_command(const char* command) {
    reply* r = static_cast<reply*>(std::malloc(sizeof(reply)));
    if (!r)
        return nullptr;
    r->code = std::strcmp(command, "PING") == 0 ? 200 : 404;
    r->body = strdup(r->code == 200 ? "PONG" : "unknown command");
    return r;
}

static void reply_free(reply* r) {
    std::free(r->body);
    std::free(r); // expect: use-after-free
}

static int run_script(const char* const* commands, int count) {
    for (int i = 0; i < count; ++i) {
        reply* r = run_command(commands[i]);
        if (!r)
            return -1;
        if (r->code >= 400) {
            LOG_WARN("step %d failed\n", i);
            reply_free(r); // expect: use-after-free
            return r->code; // expect: use-after-free
        }
        reply_free(r);
    }
    return 0;
}

int main() {
    const char* script[] = {"PING", "FLUSH"};
    std::printf("%d\n", run_script(script, 2));
    return 0;
}
