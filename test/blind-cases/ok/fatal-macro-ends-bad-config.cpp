#include <cstdio>
#include <cstdlib>
#include <memory>

[[noreturn]] static void die(const char* why) {
    fprintf(stderr, "%s\n", why);
    exit(2);
}

#define REQUIRE(c, why) ((c) ? (void)0 : die(why))

struct Transport {
    int mtu;
};

static std::unique_ptr<Transport> open(char kind) {
    Transport* t;
    switch (kind) {
        case 't':
            t = new Transport{1460};
            break;
        case 'u':
            t = new Transport{1472};
            break;
        default:
            die("unknown transport");
    }
    REQUIRE(t->mtu > 576, "mtu too small");
    return std::unique_ptr<Transport>(t);
}

int main() {
    printf("%d\n", open('t')->mtu);
    printf("%d\n", open('u')->mtu);
    return 0;
}
