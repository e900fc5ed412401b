#include "connection.h"

int main() {
    const char* script[] = {"NOOP", "QUIT"};
    Connection* connection = new Connection(1);
    for (const char* line : script) {
        if (!connection->onData(line))
            return 0;
    }
    connection->close();
    return 0;
}
