#pragma once

class SerialPort {
public:
    explicit SerialPort(int baud);
    ~SerialPort(); // expect: member-leak
    SerialPort(const SerialPort&) = delete;
    SerialPort& operator=(const SerialPort&) = delete;
    bool open();
    void close();

private:
    struct Private;
    Private* const d; // expect: member-leak
};
