#include <cstdio>
#include <memory>
#include <vector>

class Stream;

struct Hub {
    std::vector<std::weak_ptr<Stream>> streams;
};

class Stream : public std::enable_shared_from_this<Stream> {
public:
    Stream(Hub& hub, int id) : id_(id) {
        attach(hub); // expect: bad-shared-from-this
    }

    int id() const {
        return id_;
    }

private:
    void attach(Hub& hub) {
        hub.streams.push_back(shared_from_this()); // expect: bad-shared-from-this
    }

    int id_;
};

int main() {
    Hub hub;
    auto stream = std::make_shared<Stream>(hub, 3);
    printf("%d\n", stream->id());
    return 0;
}
