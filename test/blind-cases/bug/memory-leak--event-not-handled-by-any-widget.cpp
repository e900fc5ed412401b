#include <cstdio>

struct Event
{
    virtual ~Event()
    {
    }

    int type = 0;
};

struct KeyEvent : Event
{
    explicit KeyEvent(int k) : key(k)
    {
        type = 1;
    }

    int key;
};

struct Widget
{
    Widget* parent;
    int accepts;
};

static void deliver(Widget* target, Event* event)
{
    for (Widget* w = target; w; w = w->parent)
    {
        if (w->accepts == event->type)
        {
            puts("handled");
            delete event;
            return;
        }
    }
} // expect: memory-leak

int main()
{
    Widget window = {nullptr, 2};
    Widget edit = {&window, 1};
    deliver(&edit, new KeyEvent('a'));
    deliver(&window, new KeyEvent('b')); // expect: memory-leak
    return 0;
}
