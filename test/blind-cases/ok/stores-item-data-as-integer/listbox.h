#ifndef LISTBOX_H
#define LISTBOX_H

#include <cstdint>
#include <vector>

typedef intptr_t LPARAM;

class ListBox {
public:
    void add(LPARAM data);
    int count() const;
    LPARAM data(int row) const;

private:
    std::vector<LPARAM> rows_;
};

#endif
