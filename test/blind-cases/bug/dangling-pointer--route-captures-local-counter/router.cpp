#include "router.h"

namespace web {

void Router::add(const std::string& path, Handler handler) {
    routes_[path] = std::move(handler);
}

int Router::dispatch(const std::string& path, int size) const {
    auto it = routes_.find(path);
    if (it == routes_.end())
        return 404;
    return it->second(size); // expect: dangling-pointer
}

}  // namespace web
