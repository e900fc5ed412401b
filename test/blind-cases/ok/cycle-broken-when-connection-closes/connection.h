#pragma once

#include <functional>
#include <memory>
#include <string>

namespace net {

class Connection : public std::enable_shared_from_this<Connection> {
public:
    void open();
    void receive(const std::string& line);
    void close();
    int lines() const { return lines_; }

private:
    std::function<void(const std::string&)> onLine_;
    int lines_ = 0;
};

}  // namespace net
