#pragma once

#include <memory>
#include <vector>

namespace p2p {

class Peer;
using Directory = std::vector<std::weak_ptr<Peer>>;

class Peer : public std::enable_shared_from_this<Peer> {
public:
    static std::shared_ptr<Peer> create(Directory& directory, int id);
    int id() const { return id_; }

private:
    explicit Peer(int id);
    bool announce(Directory& directory);
    int id_;
};

}  // namespace p2p
