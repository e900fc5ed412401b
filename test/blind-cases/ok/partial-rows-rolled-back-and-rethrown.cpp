#include <cstdio>
#include <stdexcept>

struct Channel {
    explicit Channel(int number) : id(number) {
        if (number >= 3)
            throw std::out_of_range("no such channel");
    }
    int id;
};

static Channel** openChannels(int count) {
    Channel** channels = new Channel*[count];
    int opened = 0;
    try {
        for (; opened < count; ++opened)
            channels[opened] = new Channel(opened);
    } catch (...) {
        while (opened-- > 0)
            delete channels[opened];
        delete[] channels;
        throw;
    }
    return channels;
}

static void closeChannels(Channel** channels, int count) {
    for (Channel** it = channels; it != channels + count; ++it)
        delete *it;
    delete[] channels;
}

int main() {
    for (int count = 2; count <= 4; count += 2) {
        try {
            Channel** channels = openChannels(count);
            std::printf("%d\n", channels[count - 1]->id);
            closeChannels(channels, count);
        } catch (const std::out_of_range& error) {
            std::puts(error.what());
        }
    }
    return 0;
}
