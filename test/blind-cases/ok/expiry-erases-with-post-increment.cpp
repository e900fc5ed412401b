#include <map>

struct Lease
{
    long until;
};

class Leases
{
    typedef std::map<int, Lease*> Map;
    Map all_;

public:
    Leases() {}

    Leases(const Leases&) = delete;
    Leases& operator=(const Leases&) = delete;

    ~Leases()
    {
        while (!all_.empty())
            revoke(all_.begin());
    }

    void grant(int id, long until)
    {
        Lease*& slot = all_[id];
        delete slot;
        slot = new Lease{until};
    }

    void expire(long now)
    {
        for (Map::iterator it = all_.begin(); it != all_.end();)
        {
            if (it->second->until < now)
                revoke(it++);
            else
                ++it;
        }
    }

private:
    void revoke(Map::iterator it)
    {
        Lease* l = it->second;
        all_.erase(it);
        delete l;
    }
};

int main()
{
    Leases l;
    l.grant(1, 5);
    l.grant(1, 6);
    l.grant(2, 50);
    l.expire(10);
    return 0;
}
