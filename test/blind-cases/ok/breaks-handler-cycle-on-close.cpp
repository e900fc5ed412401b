#include <functional>
#include <memory>

class Connection : public std::enable_shared_from_this<Connection>
{
public:
    void start()
    {
        auto self = shared_from_this();
        onData_ = [self](int n)
        {
            self->bytes_ += n;
        };
    }

    void feed(int n)
    {
        if (onData_)
            onData_(n);
    }

    void close()
    {
        onData_ = nullptr;
    }

    long bytes() const
    {
        return bytes_;
    }

private:
    std::function<void(int)> onData_;
    long bytes_ = 0;
};

int main()
{
    auto conn = std::make_shared<Connection>();
    conn->start();
    conn->feed(5);
    conn->close();
    return conn->bytes() != 5;
}
