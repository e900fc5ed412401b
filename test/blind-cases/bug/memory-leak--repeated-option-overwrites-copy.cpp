#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>

struct Option
{
    char key;
    const char* value;
};

int configure(const Option* opts, int count)
{
    char* root = NULL;
    int port = 80;
    int workers = 1;
    for (int i = 0; i < count; i++)
    {
        switch (opts[i].key)
        {
        case 'p':
            port = atoi(opts[i].value);
            break;
        case 'r':
            root = strdup(opts[i].value); // expect: memory-leak
            break;
        case 'w':
            workers = atoi(opts[i].value);
            break;
        default:
            free(root);
            return -1;
        }
    }
    printf("%s %d %d\n", root ? root : ".", port, workers);
    free(root);
    return 0;
}

int main()
{
    Option opts[] = {{'r', "/srv"}, {'p', "8080"}, {'r', "/www"}};
    return configure(opts, 3);
}
