#include <functional>
#include <iostream>
#include <queue>

struct Rect { int x, y, width, height; };

static void repaint(const Rect& area, int layer) {
    std::cout << "layer " << layer << ": " << area.width * area.height << " px\n"; // expect: dangling-pointer
}

class EventLoop {
    std::queue<std::function<void()>> pending_;

public:
    void post(std::function<void()> task) { pending_.push(std::move(task)); }
    void drain() {
        for (; !pending_.empty(); pending_.pop())
            pending_.front()();
    }
};

static void onResize(EventLoop& loop, int width, int height) {
    Rect dirty{0, 0, width, height};
    loop.post(std::bind(repaint, std::cref(dirty), 0)); // expect: dangling-pointer
}

int main() {
    EventLoop loop;
    onResize(loop, 640, 480);
    loop.drain(); // expect: dangling-pointer
}
