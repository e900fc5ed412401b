#include <cstdio>
#include <map>
#include <string>

namespace bank {

struct NoAccount {};
struct Overdrawn {};

struct Receipt {
    std::string account;
    long balance = 0;
};

class Ledger {
public:
    void open(const std::string& name, long amount) { balances_[name] = amount; }
    long debit(const std::string& name, long amount) {
        auto it = balances_.find(name);
        if (it == balances_.end())
            throw NoAccount();
        if (it->second < amount)
            throw Overdrawn(); // expect: exception-leak
        return it->second -= amount;
    }

private:
    std::map<std::string, long> balances_;
};

Receipt* withdraw(Ledger& ledger, const std::string& name, long amount) {
    Receipt* receipt = new Receipt; // expect: exception-leak
    try {
        receipt->account = name;
        receipt->balance = ledger.debit(name, amount); // expect: exception-leak
    } catch (const NoAccount&) {
        delete receipt;
        return nullptr;
    }
    return receipt;
}

}  // namespace bank

int main() {
    bank::Ledger ledger;
    ledger.open("ada", 50);
    try {
        delete bank::withdraw(ledger, "bob", 10);
        delete bank::withdraw(ledger, "ada", 80);
    } catch (const bank::Overdrawn&) {
        std::puts("declined");
    }
    return 0;
}
