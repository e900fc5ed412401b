#include <cstdio>

namespace dsp {

class Effect {
public:
    Effect() : m_output(NULL), m_frames(0) {}
    virtual ~Effect() { Shutdown(); }
    virtual void Prepare(int frames) {
        Shutdown();
        m_output = new float[frames]();
        m_frames = frames;
    }
    virtual float Tick(float sample) = 0;

protected:
    void Shutdown() {
        delete[] m_output;
        m_output = NULL;
    }
    float* m_output;
    int m_frames;

private:
    Effect(const Effect&);
    void operator=(const Effect&);
};

class Echo : public Effect { // expect: member-leak
public:
    Echo() : m_delay(new float[8]()), m_cursor(0) {} // expect: member-leak
    ~Echo() { Shutdown(); } // expect: member-leak
    float Tick(float sample) {
        float mixed = sample + 0.5f * m_delay[m_cursor % 8];
        m_delay[m_cursor % 8] = mixed;
        m_output[m_cursor++ % m_frames] = mixed;
        return mixed;
    }

private:
    float* m_delay; // expect: member-leak
    int m_cursor;
};

}  // namespace dsp

int main() {
    dsp::Effect* effect = new dsp::Echo;
    effect->Prepare(16);
    std::printf("%f\n", effect->Tick(1.0f));
    delete effect;
    return 0;
}
