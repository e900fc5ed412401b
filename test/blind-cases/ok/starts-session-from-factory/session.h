#ifndef SESSION_H
#define SESSION_H

#include <functional>
#include <memory>

class Session : public std::enable_shared_from_this<Session> {
public:
    static std::shared_ptr<Session> create();
    int poll();

private:
    Session();
    void arm();
    std::function<int()> tick_;
    int ticks_ = 0;
};

#endif
