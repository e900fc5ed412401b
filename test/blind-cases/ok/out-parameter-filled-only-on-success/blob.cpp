#include "blob.h"

#include <cstring>

HRESULT Unpack(const char* packed, char** ppText, std::size_t* pcbText) {
    if (!packed || !ppText)
        return E_INVALIDARG;
    HRESULT hr = S_OK;
    std::size_t used = 0;
    char* text = new char[std::strlen(packed) * 9 + 1];
    for (; *packed; packed += 2) {
        if (packed[0] < '1' || packed[0] > '9' || !packed[1]) {
            hr = E_CORRUPT;
            break;
        }
        std::memset(text + used, packed[1], packed[0] - '0');
        used += packed[0] - '0';
    }
    if (hr == S_OK) {
        text[used] = '\0';
        *ppText = text;
        *pcbText = used;
    }
    if (FAILED(hr))
        delete[] text;
    return hr;
}
