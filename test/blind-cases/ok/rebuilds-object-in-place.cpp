#include <cstdio>
#include <new>
#include <string>
#include <vector>

struct ParserState {
    std::vector<int> stack;
    std::string token;
    int line = 1;
};

template <class T>
static void recreate(T& object) {
    object.~T();
    new (&object) T();
}

int main() {
    ParserState state;
    const char* files[] = {"a (b)", "((c))"};
    for (const char* text : files) {
        for (const char* p = text; *p; ++p) {
            if (*p == '(')
                state.stack.push_back(state.line);
            else
                state.token += *p;
        }
        std::printf("%zu\n", state.stack.size());
        recreate(state);
    }
    state.~ParserState();
    new (&state) ParserState;
    return state.line - 1;
}
