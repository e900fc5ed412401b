#pragma once

#include <algorithm>
#include <utility>

struct DeleteObject {
    template <class T>
    void operator()(T* p) const {
        delete p;
    }
    template <class K, class T>
    void operator()(const std::pair<K, T*>& entry) const {
        delete entry.second;
    }
};

template <class C>
void purge(C* container) {
    std::for_each(container->begin(), container->end(), DeleteObject());
    container->clear();
}
