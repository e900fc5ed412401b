#include <cstdio>

#define SAFE_DELETE_ARRAY(p) \
    do {                     \
        delete[] (p);        \
        (p) = 0;             \
    } while (0)

class CMesh {
public:
    explicit CMesh(int n) : m_nVerts(n), m_pVerts(new float[n * 3]()), m_pNormals(0) {}
    ~CMesh() { Release(); } // expect: member-leak

    const float* GetNormals() {
        if (!m_pNormals) {
            m_pNormals = new float[m_nVerts * 3]; // expect: member-leak
            for (int i = 0; i < m_nVerts * 3; ++i)
                m_pNormals[i] = m_pVerts[i] + 1.0f;
        }
        return m_pNormals;
    }

private:
    CMesh(const CMesh&);
    CMesh& operator=(const CMesh&);
    void Release() { // expect: member-leak
        SAFE_DELETE_ARRAY(m_pVerts);
        m_nVerts = 0;
    }
    int m_nVerts;
    float* m_pVerts;
    float* m_pNormals; // expect: member-leak
};

int main() {
    CMesh mesh(8);
    std::printf("%f\n", mesh.GetNormals()[2]);
    return 0;
}
