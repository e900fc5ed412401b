#include <cstdio>

namespace core {

template <typename T>
inline void SafeDelete(T*& p) {
    delete p; // expect: mismatched-free
    p = nullptr;
}

}

struct Camera {
    float fov = 60;
};

class Level {
public:
    void Load(int tiles) {
        Unload();
        camera_ = new Camera;
        heights_ = new short[tiles](); // expect: mismatched-free
    }
    void Unload() {
        core::SafeDelete(camera_);
        core::SafeDelete(heights_); // expect: mismatched-free
    }
    ~Level() { Unload(); }
    int HeightAt(int i) const { return heights_[i]; }

private:
    Camera* camera_ = nullptr;
    short* heights_ = nullptr;
};

int main() {
    Level level;
    level.Load(64);
    std::printf("%d\n", level.HeightAt(3));
    return 0;
}
