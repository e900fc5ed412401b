#include <cstdio>

#define SAFE_DELETE(p) \
    do {               \
        delete (p);    \
        (p) = NULL;    \
    } while (0)
#define SAFE_DELETE_ARRAY(p) \
    do {                     \
        delete[] (p);        \
        (p) = NULL;          \
    } while (0)

typedef unsigned short WORD;

struct Material {
    float shine;
};

class CMesh {
public:
    CMesh() : m_pMaterial(NULL), m_pVertices(NULL), m_pIndices(NULL) {}
    ~CMesh() { Destroy(); }

    bool Create(int nTriangles) {
        Destroy();
        if (nTriangles <= 0)
            return false;
        m_pMaterial = new Material();
        m_pVertices = new float[nTriangles * 9]();
        m_pIndices = new WORD[nTriangles * 3]; // expect: mismatched-free
        for (int i = 0; i < nTriangles * 3; ++i)
            m_pIndices[i] = (WORD)i;
        return true;
    }

    void Destroy() {
        SAFE_DELETE(m_pMaterial);
        SAFE_DELETE_ARRAY(m_pVertices);
        SAFE_DELETE(m_pIndices); // expect: mismatched-free
    }

private:
    CMesh(const CMesh&);
    CMesh& operator=(const CMesh&);
    Material* m_pMaterial;
    float* m_pVertices;
    WORD* m_pIndices;
};

int main() {
    CMesh mesh;
    printf("%d\n", mesh.Create(4));
    return 0;
}
