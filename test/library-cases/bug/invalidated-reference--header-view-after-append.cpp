#include <iostream>
#include <string>
#include <string_view>

class MessageBuffer {
public:
    void feed(std::string_view chunk) { data_.append(chunk); }
    bool complete() const { return data_.find("\n\n") != std::string::npos; }
    std::string_view firstLine() const {
        std::string_view all = data_;
        return all.substr(0, all.find('\n'));
    }

private:
    std::string data_;
};

int main() {
    MessageBuffer buffer;
    buffer.feed("STORE reports/quarterly\nlength: 400\n");
    const auto command = buffer.firstLine();
    if (!buffer.complete())
        buffer.feed("\n" + std::string(400, 'x')); // expect: invalidated-reference
    std::cout << "handling " << std::string(command) << '\n'; // expect: invalidated-reference
}
