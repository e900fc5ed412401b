#include <cstdint>
#include <cstdio>
#include <cstring>
#include <memory>

namespace net {

class Packet {
public:
    void assign(const void* data, std::size_t size) {
        payload_ = std::make_unique<std::uint8_t>(size); // expect: scalar-as-array
        size_ = size;
        std::memcpy(payload_.get(), data, size); // expect: scalar-as-array
    }

    std::size_t size() const {
        return size_;
    }

private:
    std::unique_ptr<std::uint8_t> payload_;
    std::size_t size_ = 0;
};

}

int main() {
    const char greeting[] = "EHLO localhost";
    net::Packet packet;
    packet.assign(greeting, sizeof greeting);
    std::printf("%zu\n", packet.size());
    return 0;
}
