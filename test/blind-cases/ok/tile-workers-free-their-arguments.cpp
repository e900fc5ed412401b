#include <cstdio>
#include <memory>

#include <pthread.h>

struct Tile {
    int index;
    int *output;
};

static void *shade(void *arg)
{
    std::unique_ptr<Tile> tile(static_cast<Tile *>(arg));
    tile->output[tile->index] = tile->index * 2;
    return nullptr;
}

static int render()
{
    int image[2] = {};
    pthread_t workers[2];
    int started = 0;
    for (int i = 0; i < 2; ++i) {
        Tile *t = new Tile{i, image};
        if (pthread_create(&workers[started], nullptr, shade, t) != 0) {
            delete t;
            continue;
        }
        ++started;
    }
    while (started > 0)
        pthread_join(workers[--started], nullptr);
    return image[1];
}

int main()
{
    printf("%d\n", render());
    return 0;
}
