/** C++ that the protocol, VS Code and Neovim tests share. */

export const LEAK = `#include <cstdio>

bool echo(std::FILE* file, std::size_t size) {
    char* buf = new char[size];
    if (std::fread(buf, 1, size, file) != size) return false;
    std::fwrite(buf, 1, size, stdout);
    delete[] buf;
    return true;
}
`;
export const LEAKING_LINE = 4;
export const CORRECT = LEAK.replace(' != size) return false;', ' != size) size = 0;');

export const MISMATCH = `void clear(int n) {
    int* cells = new int[n];
    cells[0] = 0;
    delete cells;
}
`;

export const CYCLE = `#include <memory>
struct Child;
struct Parent { std::shared_ptr<Child> child; };
struct Child { std::shared_ptr<Parent> parent; };
void family() {
    auto mother = std::make_shared<Parent>();
    auto son = std::make_shared<Child>();
    mother->child = son;
    son->parent = mother;
}
`;

export const UNIQUE = `#include <memory>
int answer() {
    auto value = std::make_unique<int>(42);
    int copy = *value;
    return copy;
}
`;

/** Leaks if the header's `sink` only borrows. Where the header is missing, nothing is known. */
export const includer = (header) => `#include "${header}"\nvoid run() {\n    int* p = new int(1);\n    sink(p);\n}\n`;
export const BORROWING_HEADER = 'inline void sink(int* p) { *p = 0; }\n';
export const FREEING_HEADER = 'inline void sink(int* p) { delete p; }\n';

/** Its fix lies in the header. */
export const BASE_HEADER = 'struct Shape {\n    virtual int sides() const = 0;\n};\n';
export const deleterThrough = (header) => `#include "${header}"
struct Square : Shape { int sides() const override { return 4; } };
void draw() {
    Shape* shape = new Square;
    delete shape;
}
`;
