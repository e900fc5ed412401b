#pragma once

struct IDevice {
    virtual int Read() = 0;
    virtual void Release() = 0;
};

struct ReleaseDevice {
    void operator()(IDevice* device) const { device->Release(); }
};

bool CreateDevice(int port, IDevice** device);
