#include <cstdio>
#include <cstdlib>

static int* collect_primes(int limit, int* count) {
    int* primes = NULL;
    int n = 0;
    for (int candidate = 2; candidate < limit; ++candidate) {
        int i = 0;
        while (i < n && candidate % primes[i] != 0)
            ++i;
        if (i < n)
            continue;
        int* previous = primes;
        primes = (int*)realloc(primes, (n + 1) * sizeof(int));
        if (primes == NULL) {
            primes = previous;
            break;
        }
        primes[n++] = candidate;
    }
    *count = n;
    return primes;
}

int main() {
    int count;
    int* primes = collect_primes(30, &count);
    for (int i = 0; i < count; ++i)
        printf("%d\n", primes[i]);
    free(primes);
    return 0;
}
