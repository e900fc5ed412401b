#include <functional>
#include <memory>

#include "upload.h"

std::function<void()> Upload::completion()
{
    auto self = shared_from_this(); // expect: bad-shared-from-this
    return [self]
    {
        ++self->finished;
    };
}
