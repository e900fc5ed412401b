#include <iostream>
#include <memory>
#include <stack>
#include <string>
#include <vector>

struct Edit {
    std::string label;
    int delta;
};

int main() {
    using History = std::stack<std::unique_ptr<Edit>, std::vector<std::unique_ptr<Edit>>>;
    History undo, redo;
    undo.push(std::make_unique<Edit>(Edit{"insert paragraph", 120}));
    undo.push(std::make_unique<Edit>(Edit{"delete word", -6}));

    int length = 114;
    while (!undo.empty()) {
        const Edit& edit = *undo.top();
        redo.push(std::move(undo.top()));
        undo.pop();
        length -= edit.delta;
        std::cout << "undid " << edit.label << '\n';
    }
    return length;
}
