#pragma once

class Processor
{
public:
    virtual ~Processor() {}

    virtual void prepare(int rate) = 0;
};

class Delay : public Processor
{
public:
    Delay() = default;
    Delay(const Delay&) = delete;
    Delay& operator=(const Delay&) = delete;
    ~Delay() override;
    void prepare(int rate) override;

private:
    float* line_ = nullptr; // expect: member-leak
    int length_ = 0;
};
