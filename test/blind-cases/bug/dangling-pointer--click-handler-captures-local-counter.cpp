#include <cstdio>
#include <functional>
#include <utility>

class Button {
public:
    void onClick(std::function<void()> handler) {
        handler_ = std::move(handler);
    }

    void click() {
        if (handler_)
            handler_(); // expect: dangling-pointer
    }

private:
    std::function<void()> handler_;
};

void wireUp(Button& button) {
    int clicks = 0;
    button.onClick([&clicks] { // expect: dangling-pointer
        printf("%d\n", ++clicks); // expect: dangling-pointer
    });
}

int main() {
    Button button;
    wireUp(button);
    button.click(); // expect: dangling-pointer
    return 0;
}
