#include <cstdio>

class Mixer {
public:
    Mixer() : m_bus(NULL), m_frames(0) {}
    ~Mixer() {
        Shutdown(); // expect: double-free
    }

    bool Init(int frames) {
        if (m_bus)
            return false;
        m_bus = new float[frames]();
        m_frames = frames;
        return true;
    }

    void Shutdown() {
        if (m_bus != NULL) {
            delete[] m_bus; // expect: double-free
            m_frames = 0;
        }
    }

private:
    Mixer(const Mixer&);
    float* m_bus;
    int m_frames;
};

int main() {
    Mixer mixer; // expect: double-free
    if (mixer.Init(256))
        std::puts("audio ready");
    mixer.Shutdown(); // expect: double-free
    return 0; // expect: double-free
} // expect: double-free
