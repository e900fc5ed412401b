#include <cstdio>
#include <list>
#include <map>
#include <string>
#include <utility>

class Lru {
  typedef std::list<std::pair<int, std::string>> Items;
  Items items_;
  std::map<int, Items::iterator> index_;

public:
  const std::string &fetch(int key) {
    auto found = index_.find(key);
    if (found != index_.end()) {
      Items::iterator it = found->second;
      items_.splice(items_.begin(), items_, it);
      return it->second;
    }
    items_.emplace_front(key, std::to_string(key));
    Items::iterator it = items_.begin();
    index_[key] = it;
    if (items_.size() > 2) {
      index_.erase(items_.back().first);
      items_.pop_back();
    }
    return it->second;
  }
};

int main() {
  Lru cache;
  for (int key : {1, 2, 1, 3, 2}) {
    puts(cache.fetch(key).c_str());
  }
  return 0;
}
