#ifndef SCENE_H
#define SCENE_H

#include <set>
#include <vector>

struct Actor {
  int health;
  bool doomed;
};

class Scene {
public:
  Scene() = default;
  Scene(const Scene &) = delete;
  ~Scene();
  Actor *spawn(int health);
  void destroy(Actor *actor);
  void endFrame();

private:
  std::set<Actor *> actors_;
  std::vector<Actor *> graveyard_;
};

#endif
