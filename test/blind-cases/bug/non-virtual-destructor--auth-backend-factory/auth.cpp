#include <memory>
#include <string>
#include <vector>

#include "auth.h"

namespace
{
class ListAuthenticator : public Authenticator
{
    std::vector<std::string> users_{"ann", "bo"};

public:
    bool allows(const std::string &user) const override
    {
        for (const auto &u : users_)
            if (u == user)
                return true;
        return false;
    }
};
} // namespace

std::unique_ptr<Authenticator> makeAuthenticator()
{
    return std::make_unique<ListAuthenticator>(); // expect: non-virtual-destructor
}
