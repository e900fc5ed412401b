#include <cstdio>

#include "game.h"

int main()
{
    Game game;
    Camera *cam = game.camera(); // expect: dangling-pointer
    cam->zoom = 2;
    game.load(1); // expect: dangling-pointer
    printf("%f\n", cam->zoom); // expect: dangling-pointer
    return 0;
}
