#include <cstdio>
#include <cstdlib>
#include <cstring>

static int lookup(const char* name, char** out)
{
    if (name[0] == '\0')
        return -1;
    *out = strdup(name);
    return *out ? 0 : -1;
}

static int resolve(const char* name)
{
    char* answer; // expect: wild-pointer
    int rc = lookup(name, &answer);
    if (rc != 0)
    {
        fprintf(stderr, "lookup failed\n");
        goto done;
    }
    printf("%s\n", answer);
done:
    free(answer); // expect: wild-pointer
    return rc;
}

int main()
{
    const char* names[] = {"printer", ""};
    int failures = 0;
    for (const char* n : names)
    {
        if (resolve(n) != 0)
            ++failures;
    }
    printf("%d\n", failures);
    return 0;
}
