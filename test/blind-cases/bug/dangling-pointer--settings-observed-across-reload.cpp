#include <cstdio>
#include <memory>

namespace svc {

struct Settings {
    int revision;
    int workers;
};

class Service {
public:
    Service() : settings_(std::make_unique<Settings>(Settings{1, 4})) {}

    int tick(int diskRevision) {
        const Settings* active = settings_.get(); // expect: dangling-pointer
        if (active->workers == 0)
            return 0;
        if (diskRevision > active->revision) {
            if (!reload(diskRevision)) // expect: dangling-pointer
                return -1;
        }
        return active->workers; // expect: dangling-pointer
    }

private:
    bool reload(int revision) {
        if (revision > 100)
            return false;
        settings_ = std::make_unique<Settings>(Settings{revision, 8}); // expect: dangling-pointer
        return true;
    }

    std::unique_ptr<Settings> settings_;
};

}  // namespace svc

int main() {
    svc::Service service;
    std::printf("%d\n", service.tick(1));
    std::printf("%d\n", service.tick(2));
    return 0;
}
