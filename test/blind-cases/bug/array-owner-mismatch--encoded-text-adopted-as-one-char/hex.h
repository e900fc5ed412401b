#pragma once

#include <cstddef>

namespace codec {

enum Result { Success, EmptyInput };

Result hexEncode(const void* data, std::size_t size, char*& text);

}  // namespace codec
