#include <cstdio>
#include <set>
#include <vector>

struct Clip
{
    int start;
};

class Timeline
{
    std::set<Clip *> clips_;
    Clip *selected_ = nullptr;
    std::vector<Clip *> trash_;

public:
    Timeline() = default;
    Timeline(const Timeline &) = delete;
    Timeline &operator=(const Timeline &) = delete;

    ~Timeline()
    {
        collect();
        for (Clip *c : clips_)
            delete c;
    }

    Clip *add(int start)
    {
        selected_ = new Clip{start};
        clips_.insert(selected_);
        return selected_;
    }

    void deleteClip(Clip *c)
    {
        if (clips_.erase(c))
            trash_.push_back(c);
    }

    void collect()
    {
        for (Clip *c : trash_)
        {
            if (selected_ == c)
                selected_ = nullptr;
            delete c;
        }
        trash_.clear();
    }

    int cursor() const
    {
        return selected_ ? selected_->start : 0;
    }
};

int main()
{
    Timeline t;
    t.add(0);
    Clip *c = t.add(48);
    t.deleteClip(c);
    t.deleteClip(c);
    printf("%d\n", c->start);
    t.collect();
    return t.cursor();
}
