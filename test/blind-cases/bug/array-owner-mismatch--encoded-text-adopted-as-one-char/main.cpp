#include <cstdio>
#include <memory>
#include <string>

#include "hex.h"

static std::string etag(const std::string& body) {
    char* text = nullptr;
    if (codec::hexEncode(body.data(), body.size(), text) != codec::Success)
        return "none";
    std::unique_ptr<char> guard(text); // expect: array-owner-mismatch
    return std::string("W/") + guard.get();
}

int main() {
    std::puts(etag("hello").c_str());
    return 0;
}
