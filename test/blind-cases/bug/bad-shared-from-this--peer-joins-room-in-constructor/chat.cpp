
#include "chat.h"

Peer::Peer(Room &room, int id) : id_(id) {
  join(room); // expect: bad-shared-from-this
}

void Peer::join(Room &room) {
  room.peers.push_back(shared_from_this()); // expect: bad-shared-from-this
}
