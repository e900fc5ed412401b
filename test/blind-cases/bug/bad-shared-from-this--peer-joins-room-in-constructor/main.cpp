#include <memory>

#include "chat.h"

int main() {
  Room room;
  auto peer = std::make_shared<Peer>(room, 1);
  return peer->id() - 1;
}
