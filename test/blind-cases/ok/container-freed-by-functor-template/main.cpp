#include "purge.h"
#include <cstdio>
#include <map>
#include <vector>

struct Column {
    int width;
};

class Schema {
public:
    ~Schema() {
        ordered_.clear();
        purge(&byId_);
        purge(&dropped_);
    }
    void add(int id, int width) {
        Column*& slot = byId_[id];
        if (slot)
            dropped_.push_back(slot);
        slot = new Column{width};
        ordered_.push_back(slot);
    }
    int versions() const { return static_cast<int>(ordered_.size()); }

private:
    std::map<int, Column*> byId_;
    std::vector<Column*> ordered_;
    std::vector<Column*> dropped_;
};

int main() {
    Schema schema;
    schema.add(1, 4);
    schema.add(1, 8);
    std::printf("%d\n", schema.versions());
    return 0;
}
