#include <cstddef>
#include <string>
#include <vector>

struct MenuItem
{
    std::string label;
    int shortcut;
};

class Menu
{
public:
    Menu()
    {
    }

    Menu(const Menu&) = delete;

    ~Menu()
    {
        for (size_t i = 0; i < items_.size(); ++i)
            delete items_[i]; // expect: invalid-free
    }

    void append(MenuItem* item)
    {
        items_.push_back(item);
    }

private:
    std::vector<MenuItem*> items_;
};

int main()
{
    MenuItem quit = {"Quit", 'q'};
    Menu menu;
    menu.append(new MenuItem{"Open", 'o'});
    menu.append(&quit); // expect: invalid-free
    return 0;
}
