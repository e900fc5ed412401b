
#include "listbox.h"

struct Contact {
    int id;
};

static void populate(ListBox& box) {
    for (int id = 0; id < 3; ++id) {
        Contact* contact = new Contact{id};
        box.add(reinterpret_cast<LPARAM>(contact));
    }
}

int main() {
    ListBox box;
    populate(box);
    for (int row = 0; row < box.count(); ++row)
        delete reinterpret_cast<Contact*>(box.data(row));
    return 0;
}
