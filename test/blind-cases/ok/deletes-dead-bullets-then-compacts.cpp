#include <algorithm>
#include <memory>
#include <vector>

struct Bullet {
  int range;
};

class Battle {
public:
  Battle() = default;
  Battle(const Battle &) = delete;

  ~Battle() {
    std::for_each(bullets_.begin(), bullets_.end(), std::default_delete<Bullet>());
  }

  void fire(int range) {
    bullets_.push_back(new Bullet{range});
  }

  void tick() {
    for (Bullet *&b : bullets_) {
      if (--b->range <= 0) {
        delete b;
        b = nullptr;
      }
    }
    bullets_.erase(std::remove(bullets_.begin(), bullets_.end(), nullptr), bullets_.end());
  }

private:
  std::vector<Bullet *> bullets_;
};

int main() {
  Battle battle;
  battle.fire(1);
  battle.fire(5);
  battle.tick();
  battle.tick();
  return 0;
}
