#pragma once

struct IExporter { // expect: non-virtual-destructor
    virtual const char* extension() const = 0;
    virtual int write(int rows) = 0;
};

IExporter* CreateExporter();
