#include <cstdio>
#include <memory>
#include <string>
#include <vector>

class Command { // expect: non-virtual-destructor
public:
    ~Command() = default; // expect: non-virtual-destructor
    virtual void apply(std::string& text) = 0;
};

class Append final : public Command {
public:
    explicit Append(std::string tail) : tail_(std::move(tail)) {}
    void apply(std::string& text) override { text += tail_; }

private:
    std::string tail_;
};

class Editor {
public:
    template <class C, class... Args>
    void run(Args&&... args) {
        history_.push_back(std::make_unique<C>(std::forward<Args>(args)...)); // expect: non-virtual-destructor
        history_.back()->apply(text_);
    }
    const std::string& text() const { return text_; }

private:
    std::string text_;
    std::vector<std::unique_ptr<Command>> history_; // expect: non-virtual-destructor
};

int main() {
    Editor editor;
    editor.run<Append>("It was a dark and stormy night"); // expect: non-virtual-destructor
    std::puts(editor.text().c_str());
    return 0;
}
