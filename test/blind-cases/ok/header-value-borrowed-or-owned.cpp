#include <cstdio>
#include <cstdlib>
#include <cstring>

class Field {
    const char *text_;
    bool owned_;

public:
    explicit Field(const char *literal) : text_(literal), owned_(false) {}

    Field(const Field &) = delete;
    Field &operator=(const Field &) = delete;

    ~Field() {
        drop();
    }

    void copy(const char *t) {
        char *fresh = strdup(t);
        if (!fresh)
            abort();
        drop();
        text_ = fresh;
        owned_ = true;
    }

    void borrow(const char *literal) {
        drop();
        text_ = literal;
        owned_ = false;
    }

    const char *text() const {
        return text_;
    }

private:
    void drop() {
        if (owned_)
            free(const_cast<char *>(text_));
    }
};

int main() {
    Field f("text/html");
    f.copy(f.text());
    f.copy(f.text());
    f.borrow("none");
    puts(f.text());
    return 0;
}
