#include <cstdlib>
#include <cstring>

static void freeArgs(char** args)
{
    for (char** a = args; *a; ++a)
        free(*a);
    delete[] args;
}

static char** copyArgs(const char* const* in, int n)
{
    char** args = new char*[n + 1];
    int i;
    for (i = 0; i < n; ++i) {
        if (in[i][0] == '\0')
            goto undo;
        args[i] = strdup(in[i]);
        if (!args[i])
            goto undo;
    }
    args[n] = NULL;
    return args;
undo:
    while (i--)
        free(args[i]);
    delete[] args;
    return NULL;
}

int main()
{
    const char* words[] = {"ls", "-l", ""};
    for (int n = 2; n <= 3; ++n) {
        if (char** a = copyArgs(words, n))
            freeArgs(a);
    }
    return 0;
}
