#include <utility>

#include "server.h"

struct Server::Impl
{
    char *inbox = new char[64];

    void dispose()
    {
        delete[] inbox;
        delete this;
    }
};

Server::Server() : d(new Impl) {}

Server::Server(Server &&o) noexcept : d(std::exchange(o.d, nullptr)) {}

Server::~Server()
{
    shutdown();
}

void Server::shutdown()
{
    if (Impl *old = std::exchange(d, nullptr))
        old->dispose();
}
