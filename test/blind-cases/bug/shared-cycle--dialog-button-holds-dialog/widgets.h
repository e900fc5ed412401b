#pragma once

#include <functional>
#include <memory>

class Button {
public:
    void onClick(std::function<void()> handler) { handler_ = std::move(handler); } // expect: shared-cycle
    void click() { handler_(); }

private:
    std::function<void()> handler_; // expect: shared-cycle
};

class Dialog : public std::enable_shared_from_this<Dialog> {
public:
    void build();
    void pressOk() { ok_.click(); }
    bool accepted() const { return accepted_; }

private:
    Button ok_;
    bool accepted_ = false;
};
