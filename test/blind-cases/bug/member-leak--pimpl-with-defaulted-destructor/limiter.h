#pragma once

class RateLimiter
{
public:
    explicit RateLimiter(int burst);
    ~RateLimiter(); // expect: member-leak
    RateLimiter(const RateLimiter&) = delete;
    RateLimiter& operator=(const RateLimiter&) = delete;
    bool allow();

private:
    struct Impl;
    Impl* d; // expect: member-leak
};
