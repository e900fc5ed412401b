#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <new>

struct Record {
    std::size_t length;

    static Record* make(const char* text) {
        std::size_t length = std::strlen(text);
        void* memory = std::malloc(sizeof(Record) + length + 1);
        if (!memory)
            throw std::bad_alloc();
        Record* record = ::new (memory) Record;
        record->length = length;
        std::memcpy(record->text(), text, length + 1);
        return record;
    }

    static void operator delete(void* memory) {
        std::free(memory);
    }

    char* text() { return reinterpret_cast<char*>(this + 1); }
};

int main() {
    Record* record = Record::make("begin transaction");
    std::printf("%zu %s\n", record->length, record->text());
    delete record;
    return 0;
}
