#include "device.h"

AudioDevice::AudioDevice() : ring_(new short[512]), queued_(0) {}

AudioDevice::~AudioDevice() {
    close(); // expect: double-free
}

void AudioDevice::close() {
    delete[] ring_; // expect: double-free
    queued_ = 0;
}
