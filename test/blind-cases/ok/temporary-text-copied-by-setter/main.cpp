#include <cstdio>

#include "request.h"

static std::string pageUrl(int page) {
    return "/catalogue/items?page=" + std::to_string(page);
}

int main() {
    Request request;
    request.setUrl(pageUrl(1).c_str()).setAgent(std::string("catalogue-client/1.0").c_str());
    request.setUrl(request.url());
    std::printf("%s %s\n", request.url(), request.agent());
    return 0;
}
