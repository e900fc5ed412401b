#pragma once

class SpiBus {
public:
    SpiBus();
    ~SpiBus();
    SpiBus(const SpiBus&) = delete;
    void shutdown();
    int transfer(int byte);

private:
    class Private;
    Private* d_;
};
