#include <iostream>
#include <map>
#include <string>

struct Lease {
    std::string holder;
    int slots;
};

static int expireOldest(std::map<long, Lease>& leases) {
    if (leases.empty()) return 0;
    const auto& [deadline, lease] = *leases.begin();
    std::cout << "expiring " << lease.holder << '\n';
    const long key = deadline;
    leases.erase(key); // expect: invalidated-reference
    return lease.slots; // expect: invalidated-reference
}

int main() {
    std::map<long, Lease> leases;
    leases[300] = {"indexer", 4};
    leases[120] = {"thumbnailer", 2};
    int available = 1;
    available += expireOldest(leases);
    std::cout << available << " slots free\n";
}
