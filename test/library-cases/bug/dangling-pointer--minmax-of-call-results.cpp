#include <algorithm>
#include <iostream>

class Selection {
public:
    Selection(int anchor, int caret) : anchor_(anchor), caret_(caret) {}
    int anchor() const { return anchor_; }
    int caret() const { return caret_; }

private:
    int anchor_, caret_;
};

static int selectedLength(const Selection& selection) {
    auto [from, to] = std::minmax(selection.anchor(), selection.caret()); // expect: dangling-pointer
    return to - from; // expect: dangling-pointer
}

int main() {
    Selection backwards(42, 17);
    std::cout << selectedLength(backwards) << " characters selected\n";
}
