#pragma once

namespace script {

class Value {
public:
    explicit Value(long number);
    explicit Value(const char* text);
    Value(const Value& other);
    Value& operator=(const Value& other);
    ~Value();
    long weight() const;

private:
    enum Tag { Integer, String } tag_;
    union {
        long number;
        char* text;
    } as_;
};

}  // namespace script
