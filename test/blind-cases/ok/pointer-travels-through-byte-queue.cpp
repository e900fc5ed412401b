#include <cstdio>
#include <cstring>

struct DrawCommand {
    int vertices;
};

struct ByteQueue {
    unsigned char bytes[128];
    size_t head = 0;
    size_t tail = 0;
    void write(const void* data, size_t size) {
        std::memcpy(bytes + tail, data, size);
        tail += size;
    }
    bool read(void* data, size_t size) {
        if (head == tail)
            return false;
        std::memcpy(data, bytes + head, size);
        head += size;
        return true;
    }
};

static void submit(ByteQueue& queue, int vertices) {
    DrawCommand* command = new DrawCommand{vertices};
    queue.write(&command, sizeof command);
}

int main() {
    ByteQueue queue;
    submit(queue, 3);
    submit(queue, 36);
    DrawCommand* command;
    while (queue.read(&command, sizeof command)) {
        std::printf("%d\n", command->vertices);
        delete command;
    }
    return 0;
}
