#include <cstdio>
#include <stdexcept>
#include <string>

namespace genome {

class Sequence {
public:
    Sequence() : bases_(nullptr), length_(0) {}

    explicit Sequence(const std::string& text) : Sequence() {
        bases_ = new unsigned char[text.size()];
        for (char c : text) {
            size_t code = std::string("ACGT").find(c);
            if (code == std::string::npos)
                throw std::invalid_argument("bad base");
            bases_[length_++] = static_cast<unsigned char>(code);
        }
    }

    Sequence(const Sequence&) = delete;
    Sequence& operator=(const Sequence&) = delete;
    ~Sequence() { delete[] bases_; }

    size_t length() const { return length_; }

private:
    unsigned char* bases_;
    size_t length_;
};

}  // namespace genome

int main() {
    for (const char* read : {"GATTACA", "GAXT"}) {
        try {
            genome::Sequence sequence(read);
            std::printf("%zu\n", sequence.length());
        } catch (const std::invalid_argument& error) {
            std::puts(error.what());
        }
    }
    return 0;
}
