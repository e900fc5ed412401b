#pragma once

class Connection
{
public:
    Connection();
    ~Connection();
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;
    int receive(bool compressed);

private:
    struct Inflater;
    char* input_;
    Inflater* inflater_; // expect: member-leak
};
