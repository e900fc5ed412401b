
#include "session.h"

int main() {
    return Session::create()->poll() != 1;
}
