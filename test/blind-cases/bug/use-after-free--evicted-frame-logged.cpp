#include <cstdio>
#include <list>

struct Frame {
    int pageId;
    bool dirty;
};

class BufferPool {
public:
    ~BufferPool() {
        for (Frame* f : lru_)
            delete f;
    }
    void pin(int pageId) {
        if (lru_.size() == 2) {
            Frame* victim = lru_.back();
            drop(victim); // expect: use-after-free
            if (victim->dirty) // expect: use-after-free
                ++writes_;
        }
        lru_.push_front(new Frame{pageId, pageId % 2 == 0});
    }
    int writes() const { return writes_; }

private:
    void drop(Frame* frame) {
        lru_.remove(frame);
        delete frame; // expect: use-after-free
    }
    std::list<Frame*> lru_;
    int writes_ = 0;
};

int main() {
    BufferPool pool;
    for (int page = 0; page < 4; ++page)
        pool.pin(page);
    std::printf("%d\n", pool.writes());
    return 0;
}
