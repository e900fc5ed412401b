#include "value.h"

#include <cstdlib>
#include <cstring>
#include <new>

namespace script {

Value::Value(long number) : tag_(Integer) {
    as_.number = number;
}

Value::Value(const char* text) : tag_(String) {
    as_.text = strdup(text);
}

Value::Value(const Value& other) : tag_(other.tag_), as_(other.as_) {
    if (tag_ == String)
        as_.text = strdup(as_.text);
}

Value& Value::operator=(const Value& other) {
    if (this != &other) {
        this->~Value();
        new (this) Value(other);
    }
    return *this;
}

Value::~Value() {
    if (tag_ == String)
        std::free(as_.text);
}

long Value::weight() const {
    return tag_ == String ? static_cast<long>(std::strlen(as_.text)) : as_.number;
}

}  // namespace script
