#include <cstddef>
#include <cstdio>
#include <memory>
#include <utility>
#include <vector>

struct Packet {
  int sequence;
};

using PacketPtr = std::unique_ptr<Packet>;

class Lane {
public:
  explicit Lane(size_t limit) : limit_(limit) {
  }

  bool offer(PacketPtr &&packet) {
    if (items_.size() >= limit_)
      return false;
    items_.push_back(std::move(packet));
    return true;
  }

private:
  size_t limit_;
  std::vector<PacketPtr> items_;
};

int main() {
  Lane fast(1);
  Lane slow(1);
  for (int i = 0; i < 3; ++i) {
    PacketPtr packet(new Packet{i});
    if (fast.offer(std::move(packet)))
      continue;
    if (!slow.offer(std::move(packet)))
      printf("dropped %d\n", packet->sequence);
  }
  return 0;
}
