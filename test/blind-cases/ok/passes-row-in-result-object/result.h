#ifndef RESULT_H
#define RESULT_H

template <class T>
class Result {
public:
    static Result success(T value) {
        return Result(value, nullptr);
    }

    static Result failure(const char* why) {
        return Result(T(), why);
    }

    explicit operator bool() const {
        return !why_;
    }

    T value() const {
        return value_;
    }

private:
    Result(T value, const char* why) : value_(value), why_(why) {
    }

    T value_;
    const char* why_;
};

struct Row {
    int id;
};

Result<Row*> fetchRow(int id);

#endif
