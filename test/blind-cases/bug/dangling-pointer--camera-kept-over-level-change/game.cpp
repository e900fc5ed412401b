#include <memory>

#include "game.h"

Game::Game()
{
    load(0);
}

void Game::load(int number)
{
    level_ = std::make_unique<Level>(); // expect: dangling-pointer
    level_->number = number;
}

Camera *Game::camera()
{
    return &level_->camera;
}
