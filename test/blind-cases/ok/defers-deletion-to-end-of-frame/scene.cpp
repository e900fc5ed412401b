
#include "scene.h"

Scene::~Scene() {
  endFrame();
  for (Actor *a : actors_)
    delete a;
}

Actor *Scene::spawn(int health) {
  return *actors_.insert(new Actor{health, false}).first;
}

void Scene::destroy(Actor *actor) {
  if (actors_.erase(actor)) {
    actor->doomed = true;
    graveyard_.push_back(actor);
  }
}

void Scene::endFrame() {
  for (Actor *a : graveyard_)
    delete a;
  graveyard_.clear();
}
