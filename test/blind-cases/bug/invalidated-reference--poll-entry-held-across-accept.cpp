#include <cstddef>
#include <vector>

struct PollEntry {
  int fd;
  bool listening;
  bool ready;
};

class Loop {
public:
  void watch(int fd, bool listening) {
    entries_.push_back(PollEntry{fd, listening, listening}); // expect: invalidated-reference
  }

  void runOnce() {
    for (size_t i = 0; i < entries_.size(); ++i) {
      PollEntry &entry = entries_[i]; // expect: invalidated-reference
      if (!entry.ready)
        continue;
      if (entry.listening)
        watch(nextFd_++, false); // expect: invalidated-reference
      entry.ready = false; // expect: invalidated-reference
    }
  }

private:
  std::vector<PollEntry> entries_;
  int nextFd_ = 10;
};

int main() {
  Loop loop;
  loop.watch(3, true);
  loop.runOnce();
  return 0;
}
