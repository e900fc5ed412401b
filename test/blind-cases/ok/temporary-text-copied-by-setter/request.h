#pragma once

#include <string>

class Request {
public:
    Request() = default;
    Request(const Request&) = delete;
    Request& operator=(const Request&) = delete;
    ~Request();

    Request& setUrl(const char* url);
    Request& setAgent(const char* agent);
    const char* url() const { return url_; }
    const char* agent() const { return agent_.c_str(); }

private:
    char* url_ = nullptr;
    std::string agent_;
};
