#include <cstdio>
#include <memory>
#include <string>

struct Response {
    int status;
    std::string body;
};

static std::shared_ptr<const std::string> bodyOf(const std::shared_ptr<Response> &r) {
    return std::shared_ptr<const std::string>(r, &r->body);
}

static std::shared_ptr<const std::string> fetch(bool found) {
    static const std::string empty;
    if (!found)
        return std::shared_ptr<const std::string>(&empty, [](const std::string *) {});
    auto r = std::make_shared<Response>();
    r->status = 200;
    r->body = "a body that is long enough for the heap";
    return bodyOf(r);
}

int main() {
    for (bool found : {true, false}) {
        const std::string *text;
        auto keep = fetch(found);
        text = keep.get();
        puts(text->c_str());
    }
    return 0;
}
