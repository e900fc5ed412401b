#include <cstddef>
#include <cstdio>
#include <memory>
#include <utility>
#include <vector>

struct Batch
{
    int quads = 0;
};

class Renderer
{
    std::vector<std::unique_ptr<Batch>> queued_;
    std::unique_ptr<Batch> open_;

    void begin()
    {
        if (!open_)
            open_ = std::make_unique<Batch>();
    }

    void flush()
    {
        queued_.push_back(std::move(open_));
    }

public:
    void draw(int quads)
    {
        begin();
        for (int i = 0; i < quads; ++i)
        {
            if (open_->quads == 4)
            {
                flush();
                begin();
            }
            ++open_->quads;
        }
        flush();
    }

    size_t batches() const
    {
        return queued_.size();
    }
};

int main()
{
    Renderer r;
    r.draw(9);
    r.draw(0);
    printf("%zu\n", r.batches());
    return 0;
}
