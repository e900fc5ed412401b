#pragma once

class Delay
{
public:
    Delay() = default;
    Delay(const Delay&) = delete;
    Delay& operator=(const Delay&) = delete;
    ~Delay();
    void prepare(unsigned rate);
    void releaseResources();

private:
    float* line_;
    bool ready_ = false;
};
