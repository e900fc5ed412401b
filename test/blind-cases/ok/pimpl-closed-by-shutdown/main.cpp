#include <vector>

#include "server.h"

int main()
{
    std::vector<Server> all;
    all.push_back(Server());
    all.push_back(Server());
    all[0].shutdown();
    all[0].shutdown();
    return 0;
}
