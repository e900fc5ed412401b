#include <cstdint>
#include <cstdio>
#include <cstring>
#include <memory>
#include <string>

namespace serial {

enum class Error { None, TooLong, Closed };

class Port {
public:
    bool isOpen() const { return open_; }
    void write(const std::uint8_t* bytes, std::size_t size) {
        for (std::size_t i = 0; i < size; ++i)
            std::printf("%02x", bytes[i]);
    }

private:
    bool open_ = true;
};

Error sendFrame(Port& port, const std::string& payload) {
    if (!port.isOpen())
        return Error::Closed;
    if (payload.size() > 200)
        return Error::TooLong;
    const std::size_t total = payload.size() + 1;
    auto frame = std::make_unique<std::uint8_t>(total); // expect: scalar-as-array
    std::uint8_t* cursor = frame.get();
    *cursor++ = 0x7e;
    std::memcpy(cursor, payload.data(), payload.size()); // expect: scalar-as-array
    port.write(frame.get(), total); // expect: scalar-as-array
    return Error::None;
}

}  // namespace serial

int main() {
    serial::Port port;
    serial::Error error = serial::sendFrame(port, "status");
    return error == serial::Error::None ? 0 : 1;
}
