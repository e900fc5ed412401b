#include <vector>

namespace gui {
struct IValueListener { // expect: non-virtual-destructor
  virtual void changed(int value) = 0;
};

class Slider {
public:
  explicit Slider(IValueListener *listener) : listener_(listener) {
  }

  Slider(const Slider &) = delete;

  ~Slider() {
    delete listener_; // expect: non-virtual-destructor
  }

  void drag(int value) {
    listener_->changed(value);
  }

private:
  IValueListener *listener_;
};
}

class Recorder : public gui::IValueListener {
  std::vector<int> values_;

public:
  void changed(int value) override {
    values_.push_back(value);
  }
};

int main() {
  gui::Slider volume(new Recorder); // expect: non-virtual-destructor
  volume.drag(7);
  return 0;
}
