#include <cstdio>
#include <memory>

struct Connection {
    int queries = 0;
    bool busy = false;
};

class Pool {
public:
    std::shared_ptr<Connection> lease() {
        std::shared_ptr<Connection> owner = connection_;
        owner->busy = true;
        return std::shared_ptr<Connection>(owner.get(), [owner](Connection* c) {
            c->busy = false;
        });
    }
    bool busy() const { return connection_->busy; }

private:
    std::shared_ptr<Connection> connection_ = std::make_shared<Connection>();
};

int main() {
    Pool pool;
    {
        auto connection = pool.lease();
        connection->queries++;
    }
    std::printf("%d\n", pool.busy());
    return 0;
}
