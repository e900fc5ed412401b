#include <cstdio>
#include <memory>

#include "upload.h"

int main()
{
    auto upload = std::make_unique<Upload>(); // expect: bad-shared-from-this
    auto done = upload->completion(); // expect: bad-shared-from-this
    done();
    printf("%d\n", upload->finished);
    return 0;
}
