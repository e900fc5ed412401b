#include <iostream>
#include <memory>
#include <vector>

using namespace std;

struct City;
typedef shared_ptr<City> CityPtr;

struct City {
    int id = 0;
    vector<CityPtr> roads; // expect: shared-cycle
};

void connect(const CityPtr& a, const CityPtr& b) {
    a->roads.push_back(b); // expect: shared-cycle
    b->roads.push_back(a); // expect: shared-cycle
}

void show(const City& city) {
    cout << city.id << ":";
    for (const CityPtr& other : city.roads)
        cout << " " << other->id;
    cout << endl;
}

int main() {
    CityPtr oslo = make_shared<City>(); // expect: shared-cycle
    CityPtr bergen = make_shared<City>(); // expect: shared-cycle
    bergen->id = 1;
    connect(oslo, bergen); // expect: shared-cycle
    show(*oslo);
    return 0;
}
