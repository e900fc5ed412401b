#include <algorithm>
#include <cstdio>
#include <memory>
#include <vector>

class Tab;

struct TabBar {
    std::vector<std::shared_ptr<Tab>> tabs;
};

class Tab : public std::enable_shared_from_this<Tab> {
public:
    void close(TabBar& bar) {
        auto keep = shared_from_this();
        bar.tabs.erase(std::remove(bar.tabs.begin(), bar.tabs.end(), keep), bar.tabs.end());
        closed_ = true;
        printf("%d\n", closed_);
    }

private:
    bool closed_ = false;
};

int main() {
    TabBar bar;
    bar.tabs.push_back(std::make_shared<Tab>());
    bar.tabs.push_back(std::make_shared<Tab>());
    while (!bar.tabs.empty()) {
        Tab* tab = bar.tabs.back().get();
        tab->close(bar);
    }
    return 0;
}
