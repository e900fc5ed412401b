#pragma once

#include <memory>
#include <vector>

class Ticker;

struct Feed {
    std::vector<std::weak_ptr<Ticker>> subscribers;
    void publish(int price);
};

class Ticker : public std::enable_shared_from_this<Ticker> {
public:
    Ticker(Feed& feed, bool live);
    void subscribe();
    void update(int price) { last_ = price; }
    int last() const { return last_; }

private:
    Feed& feed_;
    int last_ = 0;
};
