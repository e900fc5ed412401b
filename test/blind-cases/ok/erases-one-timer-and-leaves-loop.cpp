#include <vector>

struct Timer
{
    int id;
    int due;
};

class Wheel
{
public:
    void add(int id, int due)
    {
        timers_.push_back({id, due});
    }

    bool postpone(int id, int delay)
    {
        bool found = false;
        for (auto it = timers_.begin(); !found && it != timers_.end();)
        {
            if (it->id == id)
            {
                Timer moved = *it;
                timers_.erase(it);
                add(moved.id, moved.due + delay);
                found = true;
            }
            else
            {
                ++it;
            }
        }
        return found;
    }

private:
    std::vector<Timer> timers_;
};

int main()
{
    Wheel wheel;
    wheel.add(1, 10);
    wheel.add(2, 20);
    return !wheel.postpone(1, 50);
}
