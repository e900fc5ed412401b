#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <initializer_list>
#include <memory>

struct Free {
    void operator()(void* p) const {
        free(p);
    }
};
template <class T>
using CPtr = std::unique_ptr<T, Free>;
typedef std::shared_ptr<const char> Body;

Body makeBody(int code) {
    static const char empty[] = "";
    if (code == 204)
        return Body(empty, [](const char*) {});
    char* text = new char[32];
    snprintf(text, 32, "code %d", code);
    return Body(text, std::default_delete<const char[]>());
}

int main() {
    CPtr<char> label(strdup("body"));
    if (!label)
        return 1;
    for (int code : {200, 204}) {
        Body body = makeBody(code);
        printf("%s: %s\n", label.get(), body.get());
    }
    return 0;
}
