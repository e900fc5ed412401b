#include <any>
#include <iostream>
#include <map>
#include <string>

struct Margins { double top, right, bottom, left; };

class Properties {
public:
    void set(const std::string& key, std::any value) { values_[key] = std::move(value); }

    template <class T>
    const T* find(const std::string& key) const {
        auto it = values_.find(key);
        if (it == values_.end()) return nullptr;
        auto value = it->second;
        return std::any_cast<T>(&value); // expect: dangling-pointer
    }

private:
    std::map<std::string, std::any> values_;
};

int main() {
    Properties page;
    page.set("margins", Margins{20, 15, 20, 15});
    if (const Margins* m = page.find<Margins>("margins"))
        std::cout << "text width " << 210 - m->left - m->right << '\n'; // expect: dangling-pointer
}
