#include <cstdio>
#include <string>

struct Type {
    int bits;
    bool isArray;
};

static Type intType = {32, false};

Type* resolveType(const std::string& spelling) {
    if (spelling == "int")
        return &intType; // expect: invalid-free
    Type* type = new Type;
    type->bits = 64;
    type->isArray = spelling.find('[') != std::string::npos;
    return type;
}

int sizeOf(const std::string& spelling) {
    Type* type = resolveType(spelling);
    int bytes = type->bits / 8;
    delete type; // expect: invalid-free
    return bytes;
}

int main() {
    printf("%d\n", sizeOf("int[]"));
    printf("%d\n", sizeOf("int"));
    return 0;
}
