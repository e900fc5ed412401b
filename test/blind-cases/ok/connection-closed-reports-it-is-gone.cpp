#include <cstdio>
#include <vector>

class Conn
{
    int strikes_ = 0;
    ~Conn() = default;

public:
    bool onLine(const char* line)
    {
        if (line[0] == 'Q' || (line[0] == '?' && ++strikes_ > 1)) {
            close();
            return false;
        }
        return true;
    }

    int strikes() const
    {
        return strikes_;
    }

    void close()
    {
        delete this;
    }
};

static void serve(const std::vector<const char*>& lines)
{
    Conn* c = new Conn;
    for (const char* l : lines) {
        if (!c->onLine(l))
            return;
        printf("%d\n", c->strikes());
    }
    c->close();
}

int main()
{
    serve({"A", "Q", "B"});
    serve({"?", "A"});
    return 0;
}
