#include <cstdio>

#include "blob.h"

static HRESULT Show(const char* packed) {
    char* text;
    std::size_t size;
    HRESULT hr = Unpack(packed, &text, &size);
    if (FAILED(hr))
        return hr;
    std::printf("%s %zu\n", text, size);
    delete[] text;
    return S_OK;
}

int main() {
    Show("3a2b");
    Show("3axb");
    return 0;
}
