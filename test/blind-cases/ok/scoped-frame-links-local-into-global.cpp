#include <cstdio>
#include <string>

namespace interp {

struct Frame {
    const char* function;
    Frame* caller;
};

struct State {
    Frame* top = nullptr;
    std::string trace;
};

void recordTrace(State* state) {
    for (const Frame* f = state->top; f; f = f->caller)
        state->trace += std::string(f->function) + " ";
}

int call(State* state, const char* function, int depth) {
    Frame frame = {function, state->top};
    state->top = &frame;
    int result;
    if (depth == 0) {
        recordTrace(state);
        result = -1;
    } else {
        std::string callee = "f" + std::to_string(depth);
        result = call(state, callee.c_str(), depth - 1);
    }
    state->top = frame.caller;
    return result;
}

}  // namespace interp

static interp::State g_state;

int main() {
    interp::call(&g_state, "main", 3);
    std::puts(g_state.trace.c_str());
    return g_state.top == nullptr ? 0 : 1;
}
