#pragma once

#include <list>

class View {
public:
    explicit View(View* parent);
    View(const View&) = delete;
    virtual ~View();

private:
    View* parent_;
    std::list<View*> children_;
};

class Label : public View {
public:
    Label(View* parent, const char* text) : View(parent), text_(text) {
    }

private:
    const char* text_;
};
