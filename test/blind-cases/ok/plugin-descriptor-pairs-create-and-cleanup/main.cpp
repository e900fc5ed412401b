#include "plugin.h"

int main()
{
    const Descriptor* d = descriptor();
    Handle h = d->instantiate(100);
    if (!h)
        return 1;
    d->run(h, 1);
    d->cleanup(h);
    return 0;
}
