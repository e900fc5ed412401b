#include <cstdio>
#include <cstring>
#include <string>

static int compileShader(const char* source) {
    return static_cast<int>(std::strlen(source)); // expect: invalidated-reference
}

static int buildProgram(const char* body, bool fog, int lights) {
    std::string source = "#version 330 core\n";
    if (lights < 0)
        return -1;
    source += body;
    const char* text = source.c_str(); // expect: invalidated-reference
    if (fog) {
        source.append(400, ' '); // expect: invalidated-reference
        source += "float fog(float d) { return exp(-d); }\n"; // expect: invalidated-reference
    }
    int handle = compileShader(text); // expect: invalidated-reference
    if (handle == 0) {
        std::puts("compile failed");
        return -1;
    }
    return handle;
}

int main() {
    const char* body = "void main() {}\n";
    std::printf("%d\n", buildProgram(body, false, 1));
    std::printf("%d\n", buildProgram(body, true, 1));
    return 0;
}
