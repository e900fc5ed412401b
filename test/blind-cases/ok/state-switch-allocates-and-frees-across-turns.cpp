#include <cstdio>

enum State { IDLE, IN_STRING };

static int printStrings(const char* input) {
    State state = IDLE;
    char* text;
    int length = 0;
    int found = 0;
    for (const char* p = input; *p; ++p) {
        switch (state) {
        case IDLE:
            if (*p == '"') {
                text = new char[32];
                length = 0;
                state = IN_STRING;
            }
            break;
        case IN_STRING:
            if (*p != '"') {
                if (length < 31)
                    text[length++] = *p;
                break;
            }
            text[length] = '\0';
            std::puts(text);
            delete[] text;
            ++found;
            state = IDLE;
            break;
        }
    }
    if (state == IN_STRING) {
        delete[] text;
        return -1;
    }
    return found;
}

int main() {
    printStrings("say \"hi\" and \"bye\"");
    printStrings("open \"ended");
    return 0;
}
