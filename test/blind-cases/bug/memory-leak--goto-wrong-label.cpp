#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>

static int derive(const char *secret, unsigned char *key) {
    size_t n = strlen(secret);
    if (n < 4)
        return -1;
    for (int i = 0; i < 16; i++)
        key[i] = secret[i % n];
    return 0;
}

int handshake(const char *secret) {
    int rc = -1;
    unsigned char *nonce;
    unsigned char *key;
    nonce = (unsigned char *)calloc(16, 1);
    if (!nonce)
        goto out;
    key = (unsigned char *)malloc(16); // expect: memory-leak
    if (!key)
        goto free_nonce;
    if (derive(secret, key) < 0)
        goto free_nonce; // expect: memory-leak
    for (int i = 0; i < 16; i++)
        nonce[i] ^= key[i];
    rc = nonce[0];
    free(key);
free_nonce:
    free(nonce);
out:
    return rc; // expect: memory-leak
}

int main() {
    printf("%d\n", handshake("long enough"));
    printf("%d\n", handshake("no"));
    return 0;
}
