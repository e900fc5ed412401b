#pragma once

#include <functional>
#include <map>
#include <string>

namespace web {

class Router {
public:
    using Handler = std::function<int(int)>;
    void add(const std::string& path, Handler handler);
    int dispatch(const std::string& path, int size) const;

private:
    std::map<std::string, Handler> routes_;
};

}  // namespace web
