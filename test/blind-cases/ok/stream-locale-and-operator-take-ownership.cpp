#include <iostream>
#include <locale>
#include <memory>
#include <sstream>
#include <vector>

namespace table {

struct Thousands : std::numpunct<char> {
    char do_thousands_sep() const override { return '\''; }
    std::string do_grouping() const override { return "\3"; }
};

struct Column {
    explicit Column(long v) : value(v) {}
    long value;
};

class Row {
public:
    Row& operator<<(Column* column) {
        columns_.emplace_back(column);
        return *this;
    }
    Row& operator+=(Column& column) { return *this << &column; }

    std::string render() const {
        std::ostringstream out;
        Thousands* facet = new Thousands;
        out.imbue(std::locale(out.getloc(), facet));
        for (const auto& column : columns_)
            out << column->value << ' ';
        return out.str();
    }

private:
    std::vector<std::unique_ptr<Column>> columns_;
};

}  // namespace table

int main() {
    table::Row row;
    row << new table::Column(1200) << new table::Column(3400000);
    row += *new table::Column(56000);
    std::cout << row.render() << '\n';
    return 0;
}
