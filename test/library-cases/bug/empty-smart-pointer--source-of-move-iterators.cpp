#include <iostream>
#include <iterator>
#include <memory>
#include <vector>

struct Parcel {
    int grams;
};

using Parcels = std::vector<std::unique_ptr<Parcel>>;

int main() {
    Parcels dock;
    for (int grams : {250, 1200, 640})
        dock.push_back(std::make_unique<Parcel>(Parcel{grams}));

    Parcels van;
    van.insert(van.end(), std::make_move_iterator(dock.begin()), std::make_move_iterator(dock.end())); // expect: empty-smart-pointer

    int loaded = 0;
    for (const auto& parcel : dock)
        loaded += parcel->grams; // expect: empty-smart-pointer
    std::cout << van.size() << " parcels, " << loaded << " g\n";
}
