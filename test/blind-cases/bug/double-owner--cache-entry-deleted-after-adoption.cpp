#include <map>
#include <memory>
#include <string>

struct Entry {
    std::string body;
    int ttl;
};

class ResponseCache {
public:
    bool store(const std::string& key, Entry* entry) {
        std::shared_ptr<Entry> owned(entry); // expect: double-owner
        if (owned->ttl <= 0)
            return false;
        entries_[key] = owned;
        return true;
    }

private:
    std::map<std::string, std::shared_ptr<Entry>> entries_;
};

static void remember(ResponseCache& cache, const char* key, int ttl) {
    Entry* entry = new Entry{"<html>", ttl};
    if (!cache.store(key, entry)) { // expect: double-owner
        delete entry; // expect: double-owner
    }
}

int main() {
    ResponseCache cache;
    remember(cache, "/a", 60);
    remember(cache, "/b", 0);
    return 0;
}
