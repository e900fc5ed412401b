#include <cstdio>
#include <string>

enum resolve_result { RESOLVE_OK, RESOLVE_TIMEOUT, RESOLVE_UNKNOWN };
typedef void (*resolve_cb)(resolve_result result, int id, void* user);

static void resolve_user(const char* name, resolve_cb done, void* user) {
    if (name[0] == 's')
        done(RESOLVE_TIMEOUT, 0, user);
    else if (name[0] == '?')
        done(RESOLVE_UNKNOWN, 0, user);
    else
        done(RESOLVE_OK, 1000, user);
}

namespace {

struct Lookup {
    std::string name;
    int* failures;
};

void onResolved(resolve_result result, int id, void* user) {
    Lookup* lookup = static_cast<Lookup*>(user); // expect: memory-leak
    switch (result) {
    case RESOLVE_OK:
        std::printf("%s is %d\n", lookup->name.c_str(), id);
        break;
    case RESOLVE_TIMEOUT:
        ++*lookup->failures;
        return; // expect: memory-leak
    case RESOLVE_UNKNOWN:
        ++*lookup->failures;
        break;
    }
    delete lookup;
}

void startLookup(const char* name, int* failures) {
    Lookup* lookup = new Lookup{name, failures}; // expect: memory-leak
    resolve_user(name, onResolved, lookup); // expect: memory-leak
} // expect: memory-leak

}  // namespace

int main() {
    int failures = 0;
    startLookup("ada", &failures);
    startLookup("slow", &failures);
    std::printf("%d failed\n", failures);
    return 0;
}
