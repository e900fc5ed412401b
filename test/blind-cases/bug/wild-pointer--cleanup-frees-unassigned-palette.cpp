#include <cstdio>
#include <cstdlib>
#include <cstring>

static int load_bitmap(const unsigned char* file, size_t size) {
    int status = -1;
    unsigned char* header = NULL;
    unsigned* palette; // expect: wild-pointer

    header = (unsigned char*)malloc(8);
    if (!header)
        return -1;
    if (size < 8)
        goto done; // expect: wild-pointer
    memcpy(header, file, 8);
    palette = (unsigned*)calloc(256, sizeof(unsigned));
    if (!palette)
        goto done;
    palette[header[2]] = 0xffffff;
    status = 0;

done:
    free(palette); // expect: wild-pointer
    free(header);
    return status;
}

int main() {
    const unsigned char file[8] = {'B', 'M', 3};
    printf("%d\n", load_bitmap(file, 8));
    printf("%d\n", load_bitmap(file, 2));
    return 0;
}
