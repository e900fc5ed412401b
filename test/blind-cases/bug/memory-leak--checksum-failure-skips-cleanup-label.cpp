#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>

typedef int fw_status;
#define FW_OK 0
#define FW_ESHORT (-1)
#define FW_ENOMEM (-2)
#define FW_ECRC (-3)
#define FW_EVERSION (-4)

static uint8_t fw_sum(const uint8_t *data, size_t len) {
    uint8_t sum = 0;
    while (len--)
        sum += *data++;
    return sum;
}

static fw_status fw_verify(const uint8_t *image, size_t len, int *version) {
    fw_status rc = FW_OK;
    uint8_t *plain = NULL;
    size_t body;

    if (len < 3)
        return FW_ESHORT;
    body = len - 1;
    plain = (uint8_t *)malloc(body); // expect: memory-leak
    if (!plain)
        return FW_ENOMEM;
    for (size_t i = 0; i < body; i++)
        plain[i] = image[i] ^ 0x5a;
    if (plain[0] == 0) {
        rc = FW_EVERSION;
        goto release;
    }
    if (fw_sum(plain, body) != image[body]) {
        rc = FW_ECRC;
        goto done; // expect: memory-leak
    }
    *version = plain[0];
release:
    free(plain);
done:
    if (rc != FW_OK)
        fprintf(stderr, "image rejected: %d\n", rc);
    return rc; // expect: memory-leak
} // expect: memory-leak

int main() {
    const uint8_t image[] = {0x58, 0x10, 0x11, 0x00};
    int version = 0;
    fw_status rc = fw_verify(image, sizeof image, &version);
    printf("%d %d\n", rc, version);
    return 0;
}
