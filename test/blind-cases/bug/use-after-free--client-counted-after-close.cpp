#include <cstdio>
#include <map>

struct Client
{
    int fd;
    int errors;
    long bytes;
};

struct Server
{
    std::map<int, Client *> clients;
    long traffic = 0;

    void drop(Client *c)
    {
        clients.erase(c->fd);
        delete c; // expect: use-after-free
    }

    void onRead(Client *c, int n)
    {
        if (n < 0 && ++c->errors > 1)
            drop(c); // expect: use-after-free
        else if (n > 0)
            c->bytes += n;
        traffic += c->bytes; // expect: use-after-free
    }

    ~Server()
    {
        for (auto &e : clients)
            delete e.second;
    }
};

int main()
{
    Server srv;
    Client *c = new Client{4, 1, 0};
    srv.clients[4] = c;
    srv.onRead(c, 20);
    srv.onRead(c, -1);
    printf("%ld\n", srv.traffic);
    return 0;
}
