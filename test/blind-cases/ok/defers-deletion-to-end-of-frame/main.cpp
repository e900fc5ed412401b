
#include "scene.h"

int main() {
  Scene scene;
  Actor *orc = scene.spawn(5);
  scene.spawn(9);
  scene.destroy(orc);
  scene.destroy(orc);
  int health = orc->health;
  scene.endFrame();
  return health != 5;
}
