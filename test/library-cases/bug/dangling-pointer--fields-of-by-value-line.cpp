#include <algorithm>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

std::vector<std::string_view> splitFields(std::string line) {
    std::replace(line.begin(), line.end(), ';', ',');
    std::vector<std::string_view> fields;
    std::size_t start = 0;
    while (start <= line.size()) {
        std::size_t stop = std::min(line.find(',', start), line.size());
        fields.emplace_back(line.data() + start, stop - start); // expect: dangling-pointer
        start = stop + 1;
    }
    return fields; // expect: dangling-pointer
}

int main() {
    const std::string row = "boiler-room;temperature,61.5;celsius";
    const auto fields = splitFields(row);
    if (fields.size() == 4 && fields[1] == "temperature") // expect: dangling-pointer
        std::cout << "temperature reading\n";
}
