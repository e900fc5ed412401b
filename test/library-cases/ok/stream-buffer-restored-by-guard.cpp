#include <iostream>
#include <sstream>
#include <string>

class Redirect {
public:
    Redirect(std::ostream& stream, std::streambuf* to) : stream_(stream), old_(stream.rdbuf(to)) {}
    Redirect(const Redirect&) = delete;
    Redirect& operator=(const Redirect&) = delete;
    ~Redirect() { stream_.rdbuf(old_); }

private:
    std::ostream& stream_;
    std::streambuf* old_;
};

int main() {
    std::string captured;
    {
        std::stringbuf sink;
        Redirect guard(std::cout, &sink);
        std::cout << "self-check passed for 12 modules";
        const std::string& text = sink.str();
        captured.assign(text.c_str());
    }
    std::cout << "captured: " << captured << std::endl;
}
