#include <cstdio>
#include <string>

class CException {
public:
    virtual ~CException() {}
    virtual int Code() const = 0;
    void Delete() { delete this; }
};

class CArchiveException : public CException {
public:
    explicit CArchiveException(int cause) : m_cause(cause) {}
    int Code() const { return m_cause; }

private:
    int m_cause;
};

static int ReadVersion(const std::string& header) {
    if (header.size() < 2)
        throw new CArchiveException(1);
    if (header[0] != 'V') {
        CArchiveException* error = new CArchiveException(2);
        std::fprintf(stderr, "raising %d\n", error->Code());
        throw error;
    }
    return header[1] - '0';
}

static int OpenDocument(const std::string& header) {
    try {
        return ReadVersion(header);
    } catch (CException* e) {
        int code = e->Code();
        e->Delete();
        return -code;
    }
}

int main() {
    std::printf("%d\n", OpenDocument("V3"));
    std::printf("%d\n", OpenDocument("X3"));
    std::printf("%d\n", OpenDocument(""));
    return 0;
}
