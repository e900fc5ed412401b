#include <cstdio>
#include <unordered_map>

struct Session {
    long lastSeen;
};

class SessionTable {
public:
    void touch(int id, long now) {
        table_[id].lastSeen = now;
    }
    int expire(long now) {
        int removed = 0;
        for (Table::iterator it = table_.begin(); it != table_.end(); ++it) { // expect: invalidated-reference
            if (now - it->second.lastSeen < 60)
                continue;
            table_.erase(it); // expect: invalidated-reference
            ++removed;
        }
        return removed;
    }

private:
    typedef std::unordered_map<int, Session> Table;
    Table table_;
};

int main() {
    SessionTable sessions;
    sessions.touch(1, 0);
    sessions.touch(2, 90);
    sessions.touch(3, 5);
    std::printf("%d\n", sessions.expire(100));
    return 0;
}
