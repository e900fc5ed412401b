#include <cstdio>
#include <memory>
#include <utility>
#include <vector>

struct Reply {
    int status;
};

class Outbox
{
    std::vector<std::unique_ptr<Reply>> items_;

public:
    bool offer(std::unique_ptr<Reply> &&r)
    {
        if (items_.size() >= 2)
            return false;
        items_.push_back(std::move(r));
        return true;
    }

    void flush()
    {
        items_.clear();
    }
};

static void respond(Outbox &out, int status)
{
    auto r = std::make_unique<Reply>();
    r->status = status;
    while (!out.offer(std::move(r))) {
        printf("waiting with %d\n", r->status);
        out.flush();
    }
}

int main()
{
    Outbox out;
    for (int i = 0; i < 5; ++i)
        respond(out, 200 + i);
    return 0;
}
