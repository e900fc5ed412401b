#pragma once

#include <cstddef>

typedef long HRESULT;
#define S_OK 0L
#define E_INVALIDARG (-1L)
#define E_CORRUPT (-2L)
#define FAILED(hr) ((hr) < 0)

HRESULT Unpack(const char* packed, char** ppText, std::size_t* pcbText);
