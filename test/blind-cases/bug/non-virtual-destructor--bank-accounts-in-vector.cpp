#include <iostream>
#include <memory>
#include <vector>

using namespace std;

class Account
{ // expect: non-virtual-destructor
public:
    ~Account()
    {
    } // expect: non-virtual-destructor

    virtual double interest() const
    {
        return 0;
    }

protected:
    double balance = 100;
};

class Savings : public Account
{
public:
    double interest() const
    {
        return balance * rates.back();
    }

private:
    vector<double> rates = {0.01, 0.02};
};

int main()
{
    vector<unique_ptr<Account>> bank; // expect: non-virtual-destructor
    bank.push_back(make_unique<Account>());
    bank.push_back(make_unique<Savings>()); // expect: non-virtual-destructor
    for (auto& account : bank)
        cout << account->interest() << endl;
    return 0;
}
