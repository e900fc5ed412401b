#pragma once

typedef void* Handle;

struct Descriptor {
    Handle (*instantiate)(int rate);
    float (*run)(Handle, float);
    void (*cleanup)(Handle);
};

const Descriptor* descriptor();
