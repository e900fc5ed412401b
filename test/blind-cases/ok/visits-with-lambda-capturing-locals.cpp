#include <functional>
#include <utility>
#include <vector>

struct Item
{
    int width;
    std::vector<Item> children;
};

class Walker
{
public:
    void walk(const Item& root, std::function<void(const Item&)> visit)
    {
        visit_ = std::move(visit);
        descend(root);
        visit_ = nullptr;
    }

private:
    void descend(const Item& item)
    {
        visit_(item);
        for (const Item& child : item.children)
            descend(child);
    }

    std::function<void(const Item&)> visit_;
};

int totalWidth(Walker& walker, const Item& root)
{
    int total = 0;
    walker.walk(root,
                [&total](const Item& item)
                {
                    total += item.width;
                });
    return total;
}

int main()
{
    Walker walker;
    Item root{3, {}};
    root.children.push_back(Item{4, {}});
    totalWidth(walker, root);
    return totalWidth(walker, root) != 7;
}
