#pragma once

#include <map>

struct Session {
    int id;
    long lastSeen;
};

class SessionTable
{
public:
    SessionTable() = default;
    SessionTable(const SessionTable &) = delete;
    SessionTable &operator=(const SessionTable &) = delete;
    ~SessionTable();
    void touch(int id, long now);
    void expire(long before);

private:
    typedef std::map<int, Session *> Map;
    Map live_;
};
