#include <cstdio>
#include <queue>
#include <string>

namespace ui {

struct Event { // expect: non-virtual-destructor
    enum Type { Quit, Paste };
    explicit Event(Type t) : type(t) {}
    Type type;
};

struct PasteEvent : Event {
    explicit PasteEvent(const std::string& t) : Event(Paste), text(t) {}
    std::string text;
};

class Loop {
public:
    void post(Event* event) { pending_.push(event); }

    int run() {
        int quits = 0;
        while (!pending_.empty()) {
            Event* event = pending_.front();
            pending_.pop();
            switch (event->type) {
            case Event::Paste:
                std::puts(static_cast<PasteEvent*>(event)->text.c_str());
                break;
            case Event::Quit:
                ++quits;
                break;
            }
            delete event; // expect: non-virtual-destructor
        }
        return quits;
    }

private:
    std::queue<Event*> pending_;
};

}  // namespace ui

int main() {
    ui::Loop loop;
    loop.post(new ui::PasteEvent("some text from the clipboard")); // expect: non-virtual-destructor
    loop.post(new ui::Event(ui::Event::Quit));
    return loop.run() == 1 ? 0 : 1;
}
