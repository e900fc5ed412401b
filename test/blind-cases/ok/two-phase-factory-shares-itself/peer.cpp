#include "peer.h"

namespace p2p {

Peer::Peer(int id) : id_(id) {}

bool Peer::announce(Directory& directory) {
    if (id_ <= 0)
        return false;
    directory.push_back(shared_from_this());
    return true;
}

std::shared_ptr<Peer> Peer::create(Directory& directory, int id) {
    Peer* raw = new Peer(id);
    std::unique_ptr<Peer> staged(raw);
    std::shared_ptr<Peer> peer = std::move(staged);
    if (!raw->announce(directory))
        return nullptr;
    return peer;
}

}  // namespace p2p
