#include <cstdio>

#define SAFE_DELETE_ARRAY(p)                                                                                           \
    do {                                                                                                               \
        delete[] (p);                                                                                                  \
        (p) = NULL;                                                                                                    \
    } while (0)

class Mesh {
    float *m_positions;
    float *m_normals;
    float *m_tangents; // expect: member-leak
    int m_count;

    void Destroy() { // expect: member-leak
        SAFE_DELETE_ARRAY(m_positions);
        SAFE_DELETE_ARRAY(m_normals);
    }

public:
    Mesh(int n, bool bumpy) : m_tangents(NULL), m_count(n) {
        m_positions = new float[n * 3];
        m_normals = new float[n * 3];
        if (bumpy)
            m_tangents = new float[n * 4]; // expect: member-leak
    }

    Mesh(const Mesh &) = delete;
    Mesh &operator=(const Mesh &) = delete;

    ~Mesh() { // expect: member-leak
        Destroy();
    }

    int Stride() const {
        return m_tangents ? 10 : 6;
    }
};

int main() {
    Mesh wall(4, true);
    printf("%d\n", wall.Stride());
    return 0;
}
