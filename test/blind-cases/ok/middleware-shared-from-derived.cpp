#include <cstdio>
#include <memory>
#include <vector>

struct Filter {
    virtual bool pass(int size) const = 0;
};

struct SizeFilter : Filter {
    std::vector<int> banned{13, 666};

    bool pass(int size) const override
    {
        for (int b : banned)
            if (b == size)
                return false;
        return true;
    }
};

typedef std::shared_ptr<Filter> FilterPtr;

static std::vector<FilterPtr> buildChain()
{
    std::vector<FilterPtr> chain;
    chain.push_back(FilterPtr(new SizeFilter));
    FilterPtr second;
    second.reset(new SizeFilter);
    chain.push_back(second);
    return chain;
}

int main()
{
    for (const FilterPtr& f : buildChain())
        printf("%d\n", f->pass(13));
    return 0;
}
