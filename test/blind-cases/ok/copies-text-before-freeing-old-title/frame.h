#pragma once

class Frame {
public:
    Frame() = default;
    Frame(const Frame&) = delete;
    ~Frame();
    void setTitle(const char* text);
    const char* title() const;

private:
    char* title_ = nullptr;
};
