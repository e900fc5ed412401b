#include <cstdint>
#include <cstdio>
#include <stdexcept>

class Uart {
public:
    explicit Uart(unsigned baud) {
        rx_ = new uint8_t[128]; // expect: exception-leak
        switch (baud) {
        case 9600:
            divisor_ = 104;
            break;
        case 115200:
            divisor_ = 8;
            break;
        default:
            throw std::invalid_argument("baud"); // expect: exception-leak
        }
    }

    Uart(const Uart&) = delete;

    ~Uart() {
        delete[] rx_;
    }

    int divisor() const {
        return divisor_;
    }

private:
    uint8_t* rx_;
    int divisor_;
};

int main() {
    try {
        Uart port(1234);
        printf("%d\n", port.divisor());
    } catch (const std::invalid_argument& e) {
        puts(e.what());
    }
    return 0;
}
