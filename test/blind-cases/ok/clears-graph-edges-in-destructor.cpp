#include <iostream>
#include <memory>
#include <string>
#include <vector>

using namespace std;

struct City
{
    string name;
    vector<shared_ptr<City>> roads;
};

class Atlas
{
    vector<shared_ptr<City>> cities;

public:
    ~Atlas()
    {
        for (auto& city : cities)
            city->roads.clear();
    }

    void addPair(string first, string second)
    {
        auto a = make_shared<City>();
        auto b = make_shared<City>();
        a->name = first;
        b->name = second;
        cities.push_back(a);
        cities.push_back(b);
        a->roads.push_back(b);
        b->roads.push_back(a);
    }
};

int main()
{
    Atlas atlas;
    atlas.addPair("Oslo", "Bergen");
    cout << "linked" << endl;
    return 0;
}
