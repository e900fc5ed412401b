#include <vector>

#include "packet.h"

int main()
{
    Packet a(8);
    std::vector<Packet> fanout(3, a);
    fanout[1] = Packet(4);
    fanout.clear();
    return a.first();
}
