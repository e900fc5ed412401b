#include <cstdio>
#include <unordered_map>

struct Subscriber
{
    int missed;
};

class Topic
{
    std::unordered_map<int, Subscriber> subs_;

public:
    void join(int id, int missed)
    {
        subs_[id] = Subscriber{missed};
    }

    int heartbeat()
    {
        int alive = 0;
        for (auto it = subs_.begin(); it != subs_.end(); ++it)
        { // expect: invalidated-reference
            if (++it->second.missed > 3)
                subs_.erase(it); // expect: invalidated-reference
            else
                ++alive;
        }
        return alive;
    }
};

int main()
{
    Topic t;
    t.join(1, 0);
    t.join(2, 3);
    t.join(3, 1);
    printf("%d\n", t.heartbeat());
    return 0;
}
