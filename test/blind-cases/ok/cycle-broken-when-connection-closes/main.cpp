#include <cstdio>

#include "connection.h"

int main() {
    auto connection = std::make_shared<net::Connection>();
    connection->open();
    connection->receive("HELO");
    connection->close();
    std::printf("%d\n", connection->lines());
    return 0;
}
