#pragma once

class AudioDevice {
public:
    AudioDevice();
    AudioDevice(const AudioDevice &) = delete;
    AudioDevice &operator=(const AudioDevice &) = delete;
    ~AudioDevice();
    void close();

    int queued() const {
        return queued_;
    }

private:
    short *ring_;
    int queued_;
};
