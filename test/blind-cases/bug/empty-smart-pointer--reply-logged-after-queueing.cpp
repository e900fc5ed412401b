#include <cstdio>
#include <memory>
#include <string>
#include <utility>
#include <vector>

struct Reply {
    int status;
    std::string body;
};

using ReplyPtr = std::unique_ptr<Reply>;

class Outbox
{
    std::vector<ReplyPtr> items_;

public:
    void push(ReplyPtr r)
    {
        items_.push_back(std::move(r));
    }
};

static void respond(Outbox& out, bool found)
{
    auto reply = std::make_unique<Reply>();
    reply->status = found ? 200 : 404;
    out.push(std::move(reply)); // expect: empty-smart-pointer
    if (!found)
        printf("failed with %d\n", reply->status); // expect: empty-smart-pointer
}

int main()
{
    Outbox out;
    respond(out, true);
    respond(out, false);
    return 0;
}
