#include <cstddef>
#include <cstdio>
#include <cstdlib>

static char* readLine(const char** cursor)
{
    size_t room = 4;
    size_t used = 0;
    char* line = (char*)malloc(room);
    if (!line)
        return NULL;
    while (**cursor && **cursor != '\n')
    {
        if (used + 1 == room)
        {
            char* bigger = (char*)realloc(line, room * 2);
            if (!bigger)
            {
                line[used] = 0;
                return line;
            }
            line = bigger;
            room *= 2;
        }
        line[used++] = *(*cursor)++;
    }
    if (**cursor)
        ++*cursor;
    line[used] = 0;
    return line;
}

int main()
{
    const char* input = "HELO there\nQUIT\n";
    char* line;
    while (*input && (line = readLine(&input)) != NULL)
    {
        puts(line);
        free(line);
    }
    return 0;
}
