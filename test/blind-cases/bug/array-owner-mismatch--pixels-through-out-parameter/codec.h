#pragma once

#include <cstdint>

bool decodeRle(const std::uint8_t* runs, int pairs, std::uint8_t** pixels, int* count);
