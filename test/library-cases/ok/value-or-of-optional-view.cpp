#include <iostream>
#include <map>
#include <optional>
#include <string>
#include <string_view>

class Headers {
    std::map<std::string, std::string> fields_;

public:
    void set(std::string name, std::string value) { fields_[std::move(name)] = std::move(value); }
    std::optional<std::string_view> get(const std::string& name) const {
        auto it = fields_.find(name);
        if (it == fields_.end()) return std::nullopt;
        return it->second;
    }
};

int main() {
    Headers headers;
    headers.set("content-type", "text/plain; charset=utf-8");
    std::string_view type = headers.get("content-type").value_or("application/octet-stream");
    std::string_view coding = headers.get(std::string("content-") + "encoding").value_or("identity");
    std::cout << std::string(type) << ", " << std::string(coding) << '\n';
}
