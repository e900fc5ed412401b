#include <cstdio>
#include <memory>
#include <string>
#include <vector>

struct Object
{
    virtual ~Object() = default;
};

template <class Base>
struct Named : Base
{
    std::string name;
};

struct Component : Named<Object>
{
    virtual void update() = 0;
};

struct Trail : Component
{
    ~Trail()
    {
        puts("trail gone");
    }

    void update() override
    {
        points.push_back(1);
    }

    std::vector<int> points;
};

int main()
{
    Component* raw = new Trail;
    raw->update();
    delete raw;
    std::unique_ptr<Component> owned = std::make_unique<Trail>();
    owned->update();
    return 0;
}
