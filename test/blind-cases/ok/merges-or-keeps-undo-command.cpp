#include <cstddef>
#include <string>
#include <vector>

struct Edit {
  int position;
  std::string text;

  bool mergeWith(const Edit *next) {
    if (next->position != position + (int)text.size())
      return false;
    text += next->text;
    return true;
  }
};

class History {
public:
  History() = default;
  History(const History &) = delete;

  ~History() {
    truncate(0);
  }

  void push(Edit *edit) {
    truncate(index_);
    if (!edits_.empty() && edits_.back()->mergeWith(edit))
      delete edit;
    else
      edits_.push_back(edit);
    index_ = edits_.size();
  }

  void undo() {
    if (index_)
      --index_;
  }

private:
  void truncate(size_t keep) {
    for (size_t i = keep; i < edits_.size(); ++i)
      delete edits_[i];
    edits_.resize(keep);
  }

  std::vector<Edit *> edits_;
  size_t index_ = 0;
};

int main() {
  History h;
  h.push(new Edit{0, "a"});
  h.push(new Edit{1, "b"});
  h.undo();
  h.push(new Edit{9, "c"});
  return 0;
}
