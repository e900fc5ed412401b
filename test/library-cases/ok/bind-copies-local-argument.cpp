#include <functional>
#include <iostream>
#include <string>
#include <vector>

static void deliver(std::vector<std::string>& outbox, const std::string& text, const int& copies) {
    for (int i = 0; i < copies; ++i) outbox.push_back(text);
}

static std::function<void()> reminder(std::vector<std::string>& outbox, int invoice) {
    std::string text = "invoice " + std::to_string(invoice) + " is overdue";
    const std::string& body = text;
    int copies = 2;
    return std::bind(deliver, std::ref(outbox), body, copies);
}

int main() {
    std::vector<std::string> outbox;
    std::vector<std::function<void()>> later;
    for (int invoice : {311, 312})
        later.push_back(reminder(outbox, invoice));
    for (auto& task : later) task();
    std::cout << outbox.size() << ": " << outbox.back() << '\n';
}
