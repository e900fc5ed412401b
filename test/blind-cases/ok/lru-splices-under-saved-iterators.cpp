#include <cstdio>
#include <list>
#include <string>
#include <unordered_map>

template <typename Key, typename Value>
class LruCache {
    using Entries = std::list<std::pair<Key, Value>>;

public:
    explicit LruCache(size_t limit) : limit_(limit < 1 ? 1 : limit) {}

    Value& touch(const Key& key) {
        auto found = index_.find(key);
        if (found != index_.end()) {
            auto entry = found->second;
            entries_.splice(entries_.begin(), entries_, entry);
            return entry->second;
        }
        entries_.emplace_front(key, Value());
        auto entry = entries_.begin();
        index_[key] = entry;
        if (entries_.size() > limit_) {
            index_.erase(entries_.back().first);
            entries_.pop_back();
        }
        return entry->second;
    }

private:
    size_t limit_;
    Entries entries_;
    std::unordered_map<Key, typename Entries::iterator> index_;
};

int main() {
    LruCache<std::string, int> hits(2);
    for (const char* page : {"a", "b", "a", "c", "a", "b"})
        std::printf("%d\n", ++hits.touch(page));
    return 0;
}
