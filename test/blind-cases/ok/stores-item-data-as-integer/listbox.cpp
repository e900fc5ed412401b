
#include "listbox.h"

void ListBox::add(LPARAM data) {
    rows_.push_back(data);
}

int ListBox::count() const {
    return (int)rows_.size();
}

LPARAM ListBox::data(int row) const {
    return rows_[row];
}
