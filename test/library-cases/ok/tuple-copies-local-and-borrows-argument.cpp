#include <algorithm>
#include <functional>
#include <iostream>
#include <string>
#include <tuple>
#include <vector>

struct Team {
    std::string name;
    int won, drawn;
};

static auto standing(const Team& team) {
    const int behind = -(3 * team.won + team.drawn);
    const std::string& name = team.name;
    return std::make_tuple(behind, std::cref(name));
}

int main() {
    std::vector<Team> table{{"Harbour", 3, 1}, {"Valley", 4, 0}, {"Bridge", 2, 4}};
    std::sort(table.begin(), table.end(),
              [](const Team& a, const Team& b) { return standing(a) < standing(b); });
    auto [behind, leader] = standing(table.front());
    std::cout << leader << " leads on " << -behind << '\n';
}
