#include <iostream>
#include <locale>
#include <sstream>
#include <string>

using namespace std;

struct Thousands : numpunct<char> {
    char do_thousands_sep() const override {
        return ',';
    }
    string do_grouping() const override {
        return "\3";
    }
};

string pretty(long amount) {
    ostringstream out;
    Thousands* facet = new Thousands;
    locale grouped(locale::classic(), facet);
    out.imbue(grouped);
    out << amount;
    return out.str();
}

int main() {
    cout << pretty(1234567) << endl;
    ostringstream total;
    total.imbue(locale(total.getloc(), new Thousands));
    total << 9000000;
    cout << total.str() << endl;
    return 0;
}
