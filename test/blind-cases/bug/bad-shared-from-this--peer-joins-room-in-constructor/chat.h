#pragma once

#include <memory>
#include <vector>

class Peer;

struct Room {
  std::vector<std::weak_ptr<Peer>> peers;
};

class Peer : public std::enable_shared_from_this<Peer> {
public:
  Peer(Room &room, int id);

  int id() const {
    return id_;
  }

private:
  void join(Room &room);
  int id_;
};
