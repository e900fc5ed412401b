#include <cstdio>
#include <deque>

namespace capture {

struct Packet {
    int port;
    int length;
};
typedef Packet* PacketPtr;

class Source {
public:
    void inject(int port) { ports_.push_back(port); }

    PacketPtr next() {
        if (ports_.empty())
            return nullptr;
        PacketPtr packet = new Packet{ports_.front(), 64}; // expect: memory-leak
        ports_.pop_front();
        return packet;
    }

private:
    std::deque<int> ports_;
};

long drain(Source& source, int ignoredPort, long budget) {
    long bytes = 0;
    while (PacketPtr packet = source.next()) { // expect: memory-leak
        if (bytes + packet->length > budget) {
            delete packet;
            break;
        }
        if (packet->port == ignoredPort)
            continue; // expect: memory-leak
        bytes += packet->length;
        delete packet;
    } // expect: memory-leak
    return bytes;
}

}  // namespace capture

int main() {
    capture::Source source;
    for (int port : {80, 22, 443})
        source.inject(port);
    std::printf("%ld\n", capture::drain(source, 22, 1000));
    return 0;
}
