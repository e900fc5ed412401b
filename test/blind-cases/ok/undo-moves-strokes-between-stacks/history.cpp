#include <utility>

#include "history.h"

template <class C>
static void purge(C& items)
{
    C doomed;
    doomed.swap(items);
    for (auto* item : doomed)
        delete item;
}

History::~History()
{
    purge(done_);
    purge(undone_);
}

void History::paint(int x)
{
    purge(undone_);
    done_.push_back(new Stroke{x});
}

void History::undo()
{
    if (done_.empty())
        return;
    undone_.push_back(done_.back());
    done_.pop_back();
}
