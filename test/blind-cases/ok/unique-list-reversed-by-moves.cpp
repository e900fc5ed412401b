#include <cstdio>
#include <memory>
#include <utility>

struct Node
{
    int v;
    std::unique_ptr<Node> next;
};

using Link = std::unique_ptr<Node>;

static Link reversed(Link head)
{
    Link prev;
    while (head)
    {
        Link rest = std::move(head->next);
        head->next = std::move(prev);
        prev = std::move(head);
        head = std::move(rest);
    }
    return prev;
}

int main()
{
    Link head;
    for (int i = 0; i < 4; ++i)
        head = Link(new Node{i, std::move(head)});
    head = reversed(std::move(head));
    while (head)
    {
        printf("%d\n", head->v);
        head = std::move(head->next);
    }
    return 0;
}
