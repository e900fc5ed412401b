#include "peer.h"

int main() {
    p2p::Directory directory;
    auto first = p2p::Peer::create(directory, 4);
    auto rejected = p2p::Peer::create(directory, 0);
    if (!first || rejected)
        return 1;
    auto keep = first;
    first.reset();
    return directory.front().lock()->id() == 4 ? 0 : 1;
}
