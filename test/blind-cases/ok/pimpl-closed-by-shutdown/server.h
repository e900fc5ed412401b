#pragma once

class Server
{
public:
    Server();
    Server(Server &&o) noexcept;
    ~Server();
    void shutdown();

private:
    struct Impl;
    Impl *d;
};
