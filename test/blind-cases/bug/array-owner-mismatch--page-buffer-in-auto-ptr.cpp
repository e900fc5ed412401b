#include <cstddef>
#include <cstdio>
#include <cstring>
#include <memory>

namespace storage {
const size_t kPageSize = 512;

class Pager {
public:
    Pager() : reads_(0) {
    }

    void read(int number, char* out) {
        memset(out, number, kPageSize);
        ++reads_;
    }

private:
    int reads_;
};

bool isLeaf(Pager& pager, int number) {
    std::auto_ptr<char> page(new char[kPageSize]); // expect: array-owner-mismatch
    pager.read(number, page.get());
    return *page == 13;
}
}

int main() {
    storage::Pager pager;
    if (storage::isLeaf(pager, 13))
        puts("leaf");
    return 0;
}
