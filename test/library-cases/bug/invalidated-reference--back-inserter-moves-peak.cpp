#include <algorithm>
#include <iostream>
#include <iterator>
#include <sstream>
#include <vector>

static void loadMore(std::istream& in, std::vector<double>& samples)
{
    std::copy(std::istream_iterator<double>(in), std::istream_iterator<double>(),
              std::back_inserter(samples));
}

int main()
{
    std::vector<double> samples{0.4, 2.5, 1.1};
    auto baselinePeak = std::max_element(samples.begin(), samples.end());

    std::istringstream afternoon("1.9 3.2 0.7 2.8");
    loadMore(afternoon, samples); // expect: invalidated-reference

    int above = 0;
    for (double s : samples)
        if (s > *baselinePeak) // expect: invalidated-reference
            ++above;
    std::cout << above << " samples beat the baseline\n";
    return 0;
}
