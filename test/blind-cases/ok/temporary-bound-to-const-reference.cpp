#include <cstddef>
#include <cstdio>
#include <cstring>
#include <string>
#include <string_view>

struct Endpoint
{
    std::string name;
    int port;

    std::string authority() const
    {
        return name + ":" + std::to_string(port);
    }

    const std::string &host() const
    {
        return name;
    }
};

static std::string_view firstLabel(const Endpoint &e)
{
    const std::string &h = e.host();
    std::string_view v = h;
    return v.substr(0, v.find('.'));
}

static size_t logLine(const char *text)
{
    puts(text);
    return strlen(text);
}

int main()
{
    Endpoint e{"primary-storage-node.local", 9000};
    const std::string &full = e.authority();
    const char *text = full.c_str();
    size_t n = logLine(e.authority().c_str());
    const char *host = e.host().c_str();
    logLine(host);
    return n != logLine(text) || firstLabel(e).empty();
}
