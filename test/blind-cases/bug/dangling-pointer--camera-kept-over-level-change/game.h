#pragma once

#include <memory>

struct Camera {
    float zoom = 1;
};

struct Level {
    Camera camera;
    int number = 0;
};

class Game
{
public:
    Game();
    void load(int number);
    Camera *camera();

private:
    std::unique_ptr<Level> level_;
};
