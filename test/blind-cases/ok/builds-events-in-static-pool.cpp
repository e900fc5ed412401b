#include <new>

struct Event {
  explicit Event(int pin) : pin(pin) {
  }

  int pin;
};

class Pool {
public:
  void *take() {
    for (int i = 0; i < 4; ++i) {
      if (!busy_[i]) {
        busy_[i] = true;
        return slots_[i];
      }
    }
    return nullptr;
  }

  void reset() {
    for (bool &busy : busy_)
      busy = false;
  }

private:
  alignas(Event) unsigned char slots_[4][sizeof(Event)];
  bool busy_[4] = {};
};

static Pool pool;

int onEdge(int pin) {
  void *slot = pool.take();
  if (!slot)
    return -1;
  Event *event = new (slot) Event(pin);
  return event->pin;
}

int main() {
  for (int pin = 0; pin < 6; ++pin)
    onEdge(pin);
  pool.reset();
  return 0;
}
