#include "port.h"

struct SerialPort::Private {
    int baud = 0;
    bool opened = false;
};

SerialPort::SerialPort(int baud) : d(new Private) { // expect: member-leak
    d->baud = baud;
}

SerialPort::~SerialPort() { // expect: member-leak
    if (d->opened)
        close();
} // expect: member-leak

bool SerialPort::open() {
    d->opened = d->baud > 0;
    return d->opened;
}

void SerialPort::close() {
    d->opened = false;
}
