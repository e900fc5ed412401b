#pragma once

class Connection {
public:
    explicit Connection(int id) : id_(id) {}
    bool onData(const char* line);
    void close();

private:
    ~Connection() = default;
    int id_;
    int lines_ = 0;
};
