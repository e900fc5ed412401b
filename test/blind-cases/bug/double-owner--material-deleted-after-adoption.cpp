#include <cstdio>
#include <memory>

struct Material {
    float roughness;
};

class Model
{
    std::unique_ptr<Material> material_;

public:
    void setMaterial(Material *m)
    {
        material_.reset(m); // expect: double-owner
    }

    float roughness() const
    {
        return material_ ? material_->roughness : 1;
    }
};

static void applyPreset(Model &model, bool glossy)
{
    Material *m = new Material{0.8f};
    if (glossy)
        m->roughness = 0.1f;
    model.setMaterial(m); // expect: double-owner
    printf("%f\n", model.roughness());
    delete m; // expect: double-owner
}

int main()
{
    Model teapot;
    applyPreset(teapot, true);
    return 0;
}
