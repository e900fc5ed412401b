#include <deque>
#include <functional>
#include <memory>
#include <utility>

struct Loop
{
    std::deque<std::function<void()>> ready;

    void run()
    {
        while (!ready.empty())
        {
            auto f = std::move(ready.front());
            ready.pop_front();
            f();
        }
    }
};

class Peer : public std::enable_shared_from_this<Peer>
{
    Loop &loop_;
    int left_ = 3;

    explicit Peer(Loop &l) : loop_(l) {}

    void read()
    {
        auto self = shared_from_this();
        loop_.ready.push_back(
            [this, self]
            {
                if (--left_ > 0)
                    read();
            });
    }

public:
    static void accept(Loop &l)
    {
        Peer *raw = new Peer(l);
        std::shared_ptr<Peer> keep(raw);
        raw->read();
    }
};

int main()
{
    Loop loop;
    Peer::accept(loop);
    loop.run();
    return 0;
}
