#include <cstdio>
#include <memory>

enum class Format { Json, Xml, Yaml };

struct Writer {
    virtual ~Writer() = default;
    virtual void field(const char* name) = 0;
};

struct JsonWriter : Writer {
    void field(const char* name) override { std::printf("\"%s\"\n", name); }
};

struct XmlWriter : Writer {
    void field(const char* name) override { std::printf("<%s/>\n", name); }
};

static void dump(Format format) {
    std::unique_ptr<Writer> writer; // expect: empty-smart-pointer
    switch (format) {
    case Format::Json:
        writer = std::make_unique<JsonWriter>();
        break;
    case Format::Xml:
        writer = std::make_unique<XmlWriter>();
        break;
    default:
        std::puts("unknown format");
        break;
    }
    writer->field("id"); // expect: empty-smart-pointer
}

int main() {
    dump(Format::Json);
    dump(Format::Yaml);
    return 0;
}
