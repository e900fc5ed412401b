#include <cstdio>

class Mesh
{
    float *positions_;
    float *normals_;
    float *tangents_ = nullptr;

public:
    Mesh(unsigned n, bool bumpy) : positions_(new float[n * 3]), normals_(new float[n * 3])
    {
        if (bumpy)
            tangents_ = new float[n * 4];
    }

    Mesh(const Mesh &) = delete;
    Mesh &operator=(const Mesh &) = delete;

    ~Mesh()
    {
        float **streams[] = {&positions_, &normals_, &tangents_};
        for (float **stream : streams) {
            delete[] *stream;
            *stream = nullptr;
        }
    }

    int stride() const
    {
        return tangents_ ? 10 : 6;
    }
};

int main()
{
    Mesh wall(4, true);
    Mesh floor(4, false);
    printf("%d %d\n", wall.stride(), floor.stride());
    return 0;
}
