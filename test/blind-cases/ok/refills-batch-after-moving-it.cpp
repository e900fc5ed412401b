#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

struct Batch
{
    std::vector<int> readings;
};

class Uplink
{
public:
    void send(std::unique_ptr<Batch> batch)
    {
        sent_ += batch->readings.size();
    }

    size_t sent() const
    {
        return sent_;
    }

private:
    size_t sent_ = 0;
};

void sample(Uplink& link, int count)
{
    std::unique_ptr<Batch> batch;
    for (int i = 0; i < count; ++i)
    {
        if (!batch)
            batch = std::make_unique<Batch>();
        batch->readings.push_back(i);
        if (batch->readings.size() == 4)
            link.send(std::move(batch));
    }
    if (batch)
        link.send(std::move(batch));
}

int main()
{
    Uplink link;
    sample(link, 10);
    return link.sent() != 10;
}
