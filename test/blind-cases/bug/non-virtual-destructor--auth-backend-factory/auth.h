#pragma once

#include <memory>
#include <string>

class Authenticator
{ // expect: non-virtual-destructor
public:
    virtual bool allows(const std::string &user) const = 0;
};

std::unique_ptr<Authenticator> makeAuthenticator();
