#pragma once

#include <functional>
#include <memory>

class Upload : public std::enable_shared_from_this<Upload>
{
public:
    std::function<void()> completion();
    int finished = 0;
};
