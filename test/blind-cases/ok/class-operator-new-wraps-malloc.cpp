#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>

namespace msg {

class Packet {
public:
    static Packet* create(const char* payload) {
        size_t size = std::strlen(payload) + 1;
        void* memory = std::malloc(sizeof(Packet) + size);
        if (!memory)
            throw std::bad_alloc();
        Packet* packet = ::new (memory) Packet(size);
        std::memcpy(packet->bytes(), payload, size);
        return packet;
    }

    static void operator delete(void* memory) { std::free(memory); }

    char* bytes() { return reinterpret_cast<char*>(this + 1); }
    size_t size() const { return size_; }

private:
    explicit Packet(size_t size) : size_(size) {}
    size_t size_;
};

}  // namespace msg

int main() {
    msg::Packet* hello = msg::Packet::create("hello");
    std::puts(hello->bytes());
    delete hello;

    std::unique_ptr<msg::Packet> bye(msg::Packet::create("goodbye"));
    std::printf("%zu\n", bye->size());
    return 0;
}
