#include <map>
#include <string>

struct Session {
    int lastSeen;
    std::string user;
};

class SessionTable {
    typedef std::map<int, Session*> Map;
    Map sessions_;

public:
    ~SessionTable() {
        for (Map::iterator it = sessions_.begin(); it != sessions_.end(); ++it)
            delete it->second;
    }

    void open(int id, int now) {
        if (sessions_.count(id))
            return;
        sessions_[id] = new Session{now, "guest"}; // expect: container-leak
    }

    void expire(int now) {
        Map::iterator it = sessions_.begin();
        while (it != sessions_.end()) {
            if (now - it->second->lastSeen > 30)
                sessions_.erase(it++); // expect: container-leak
            else
                ++it;
        }
    }
};

int main() {
    SessionTable table;
    table.open(1, 0);
    table.open(2, 50);
    table.expire(60);
    return 0;
}
