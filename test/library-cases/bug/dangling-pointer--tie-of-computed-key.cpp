#include <algorithm>
#include <iostream>
#include <string>
#include <tuple>
#include <vector>

struct Ticket {
    std::string summary;
    int severity;
    int ageDays;
};

static auto sortKey(const Ticket& t) {
    const int urgency = t.severity * 10 + t.ageDays;
    return std::tie(urgency, t.summary); // expect: dangling-pointer
}

int main() {
    std::vector<Ticket> backlog{{"slow export", 2, 14}, {"crash on save", 5, 1}, {"typo", 1, 3}};
    std::sort(backlog.begin(), backlog.end(), [](const Ticket& a, const Ticket& b) {
        return sortKey(a) > sortKey(b); // expect: dangling-pointer
    });
    for (const auto& t : backlog)
        std::cout << t.summary << '\n';
}
