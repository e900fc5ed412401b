#include <functional>
#include <iostream>
#include <memory>
#include <string>
#include <unordered_map>

class Console : public std::enable_shared_from_this<Console> {
public:
    void installCommands() {
        using std::placeholders::_1;
        commands_.emplace("echo", std::bind(&Console::echo, shared_from_this(), _1)); // expect: shared-cycle
    }

    void run(const std::string& name, const std::string& argument) {
        if (auto it = commands_.find(name); it != commands_.end())
            it->second(argument);
    }

private:
    void echo(const std::string& text) { std::cout << ++lines_ << ": " << text << '\n'; }

    std::unordered_map<std::string, std::function<void(const std::string&)>> commands_;
    int lines_ = 0;
};

int main() {
    auto console = std::make_shared<Console>();
    console->installCommands(); // expect: shared-cycle
    console->run("echo", "ready");
}
