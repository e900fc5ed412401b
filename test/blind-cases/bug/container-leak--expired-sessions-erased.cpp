#include <cstdio>
#include <map>
#include <string>

struct Session {
    std::string user;
    long lastSeen;
};

class SessionTable {
    typedef std::map<int, Session*> Map;

public:
    SessionTable() : m_nextId(1) {}
    ~SessionTable() {
        for (Map::iterator it = m_sessions.begin(); it != m_sessions.end(); ++it)
            delete it->second;
    }

    int Login(const std::string& user, long now) {
        Session* session = new Session; // expect: container-leak
        session->user = user;
        session->lastSeen = now;
        m_sessions[m_nextId] = session; // expect: container-leak
        return m_nextId++;
    }

    int Expire(long now, long ttl) {
        int dropped = 0;
        Map::iterator it = m_sessions.begin();
        while (it != m_sessions.end()) {
            if (now - it->second->lastSeen > ttl) {
                m_sessions.erase(it++); // expect: container-leak
                ++dropped;
            } else {
                ++it;
            }
        }
        return dropped;
    }

private:
    SessionTable(const SessionTable&);
    SessionTable& operator=(const SessionTable&);
    Map m_sessions;
    int m_nextId;
};

int main() {
    SessionTable table;
    table.Login("ada", 10);
    table.Login("bob", 90);
    std::printf("%d\n", table.Expire(100, 30));
    return 0;
}
