#pragma once

struct Stats {
    int finished = 0;
    long bytes = 0;
};

class Transfer {
public:
    static Transfer* begin(long size, Stats& stats);
    bool onData(long count);

private:
    Transfer(long size, Stats& stats) : remaining_(size), stats_(&stats) {}
    ~Transfer() = default;
    void finish();

    long remaining_;
    Stats* stats_;
};
