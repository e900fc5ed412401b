#include "table.h"

SessionTable::~SessionTable()
{
    for (auto &e : live_)
        delete e.second;
}

void SessionTable::touch(int id, long now)
{
    if (!live_.count(id))
        live_[id] = new Session{id, now}; // expect: container-leak
    live_[id]->lastSeen = now;
}

void SessionTable::expire(long before)
{
    for (Map::iterator it = live_.begin(); it != live_.end();) {
        if (it->second->lastSeen < before)
            it = live_.erase(it); // expect: container-leak
        else
            ++it;
    }
}
