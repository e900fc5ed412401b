#include <cstddef>
#include <vector>

struct Command {
    virtual ~Command() {
    }

    virtual void apply(int& value, int sign) = 0;
};

struct Add : Command {
    void apply(int& value, int sign) override {
        value += sign;
    }
};

class UndoStack {
public:
    ~UndoStack() {
        for (Command* c : history_)
            delete c;
    }

    void push(Command* c) {
        history_.resize(index_); // expect: container-leak
        history_.push_back(c); // expect: container-leak
        ++index_;
        c->apply(value_, 1);
    }

    void undo() {
        if (index_ > 0)
            history_[--index_]->apply(value_, -1);
    }

private:
    std::vector<Command*> history_;
    size_t index_ = 0;
    int value_ = 0;
};

int main() {
    UndoStack edits;
    edits.push(new Add); // expect: container-leak
    edits.undo();
    edits.push(new Add);
    return 0;
}
