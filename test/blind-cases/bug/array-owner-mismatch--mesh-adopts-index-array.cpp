#include <cstddef>
#include <cstdio>
#include <memory>

struct Mesh {
    Mesh(unsigned* data, size_t n) : indices(data), count(n) { // expect: array-owner-mismatch
    }

    std::unique_ptr<unsigned> indices; // expect: array-owner-mismatch
    size_t count;
};

Mesh buildFan(unsigned triangles) {
    unsigned* data = new unsigned[triangles * 3]; // expect: array-owner-mismatch
    for (unsigned t = 0; t < triangles; ++t) {
        data[3 * t] = 0;
        data[3 * t + 1] = t + 1;
        data[3 * t + 2] = t + 2;
    }
    return Mesh(data, triangles * 3); // expect: array-owner-mismatch
}

static size_t triangleCount(const Mesh& mesh) {
    return mesh.count / 3;
}

int main() {
    Mesh mesh = buildFan(4);
    printf("%zu\n", triangleCount(mesh));
    return 0;
}
