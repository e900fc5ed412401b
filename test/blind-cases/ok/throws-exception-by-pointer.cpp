#include <cstdio>

class CFileException {
public:
    explicit CFileException(int cause) : m_cause(cause) {}
    void Delete() { delete this; }
    int m_cause;
};

static void OpenDocument(const char* path) {
    if (path[0] == '\0') {
        CFileException* e = new CFileException(2);
        throw e;
    }
    if (path[0] == '/')
        throw new CFileException(5);
    std::printf("opened %s\n", path);
}

int main() {
    const char* paths[] = {"notes.txt", "", "/locked"};
    for (const char* path : paths) {
        try {
            OpenDocument(path);
        } catch (CFileException* e) {
            std::printf("cause %d\n", e->m_cause);
            e->Delete();
        }
    }
    return 0;
}
