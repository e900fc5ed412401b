#include <cstdio>
#include <memory>
#include <vector>

struct Sprite;

struct Renderer {
    std::vector<std::shared_ptr<Sprite>> visible;
};

struct Sprite {
    int x = 0;
    bool hidden = false;

    void submit(Renderer& renderer) {
        if (hidden)
            return;
        renderer.visible.push_back(std::shared_ptr<Sprite>(this)); // expect: double-owner
    }
};

static void drawFrame(const std::vector<std::shared_ptr<Sprite>>& scene) {
    Renderer renderer;
    for (const auto& sprite : scene)
        sprite->submit(renderer); // expect: double-owner
    printf("%zu\n", renderer.visible.size());
}

int main() {
    std::vector<std::shared_ptr<Sprite>> scene;
    scene.push_back(std::shared_ptr<Sprite>(new Sprite));
    drawFrame(scene);
    return 0;
}
