#pragma once

#include <functional>
#include <memory>

class Timer {
public:
    using Handler = std::function<void()>;
    void setHandler(Handler handler) { handler_ = std::move(handler); } // expect: shared-cycle
    void fire() {
        if (handler_)
            handler_();
    }

private:
    Handler handler_;
};

class Heartbeat : public std::enable_shared_from_this<Heartbeat> {
public:
    void start();
    int poll();

private:
    void beat();
    Timer timer_; // expect: shared-cycle
    int beats_ = 0;
};
