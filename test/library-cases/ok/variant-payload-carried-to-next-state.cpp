#include <iostream>
#include <memory>
#include <string>
#include <variant>

struct Order { std::string item; int quantity; };
struct Packing { std::unique_ptr<Order> order; };
struct Shipped { std::unique_ptr<Order> order; int crate; };
using Stage = std::variant<std::monostate, Packing, Shipped>;

static void ship(Stage& stage, int crate) {
    auto* packing = std::get_if<Packing>(&stage);
    if (!packing) return;
    const Order* order = packing->order.get();
    stage = Shipped{std::move(packing->order), crate};
    std::cout << order->quantity << " x " << order->item << " in crate " << crate << '\n';
}

int main() {
    Stage stage = Packing{std::make_unique<Order>(Order{"stainless hinges", 40})};
    ship(stage, 12);
    return std::holds_alternative<Shipped>(stage) ? 0 : 1;
}
