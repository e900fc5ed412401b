#include <functional>
#include <iostream>
#include <memory>
#include <vector>

struct Scale {
    double factor, offset;
    double apply(double x) const { return x * factor + offset; }
    std::function<double(double)> function() const {
        return [*this](double x) { return apply(x); };
    }
};

static auto recordingConverter() {
    Scale toFahrenheit{1.8, 32};
    auto history = std::make_unique<std::vector<double>>();
    auto* log = history.get();
    return [log, owner = std::move(history), convert = toFahrenheit.function()](double celsius) {
        log->push_back(convert(celsius));
        return log->back();
    };
}

int main() {
    auto convert = recordingConverter();
    std::cout << convert(21) << ' ' << convert(100) << '\n';
}
