// A tour of ownlint: three mistakes, and one function that is correct but dated.
#include <cstdio>
#include <memory>
#include <string>

// 1. A leak. Point at the squiggle, then at 'buf', then take the quick fix.
bool print_header(std::FILE* file, std::size_t size) {
    char* buf = new char[size];
    if (std::fread(buf, 1, size, file) != size) {
        return false;
    }
    std::fwrite(buf, 1, size, stdout);
    delete[] buf;
    return true;
}

// 2. A cycle. Right-click in 'make_family'
// and choose "Show Ownership Graph".
struct Child;
struct Parent {
    std::shared_ptr<Child> child;
};
struct Child {
    std::shared_ptr<Parent> parent;
};

void make_family() {
    auto mother = std::make_shared<Parent>();
    auto son = std::make_shared<Child>();
    mother->child = son;
    son->parent = mother;
}

// 3. A pointer that outlives its owner.
// Point at 'view' for its story.
std::size_t greeting_length() {
    auto text = std::make_unique<std::string>("hi");
    std::string* view = text.get();
    text.reset();
    return view->size();
}

// 4. Correct, but freed by hand. Run "ownlint: Modernise File".
int sum_of_squares(int count) {
    int* squares = new int[count];
    int sum = 0;
    for (int i = 0; i < count; ++i) squares[i] = i * i;
    for (int i = 0; i < count; ++i) sum += squares[i];
    delete[] squares;
    return sum;
}
