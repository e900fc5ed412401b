import { fixesOf } from './suite';

const FREE = /^Free/;

fixesOf('memory-leak', [
  { name: 'each leaking path is freed, in braces where needed', standard: 11, gives: ['if (n == 1) { free(p); return 1; }', '    if (n == 2) {\n        free(p);\n        return 2; // two\n    }\n'], code: `int f(int n) {
    char* p = (char*)malloc(4);
    if (n == 1) return 1;
    if (n == 2)
        return 2; // two
    free(p);
    return 0;
}
int main() { f(1); f(2); f(3); }` },
  { name: 'a returned value is computed before the release', gives: 'std::string result = p;', code: `std::string f() {
    char* p = strdup("text");
    return p;
}
int main() { std::puts(f().c_str()); }` },
  { name: 'a returned value that reads an alias', gives: 'int result = *tail;', code: `int f() {
    char* p = strdup("text");
    const char* tail = p + 2;
    return *tail;
}
int main() { f(); }` },
  { name: 'the end of a loop body, and a break', gives: ['{ free(p); break; }', 'p[0] = 1;\n        free(p);\n    }'], code: `int main(int count, char**) {
    for (int i = 0; i < 3; ++i) {
        char* p = (char*)malloc(4);
        if (i == count) break;
        p[0] = 1;
    }
}` },
  { name: 'an else branch keeps its own braces apart', gives: 'else {\n        free(p);\n        return;\n    }', code: `void f(bool ok) {
    char* p = strdup("x");
    if (ok)
        std::puts(p);
    else
        return;
    free(p);
}
int main() { f(true); f(false); }` },
  { name: 'a goto past the clean-up', gives: 'free(p); goto out;', code: `int f(int n) {
    {
        char* p = strdup("x");
        if (n) goto out;
        free(p);
    }
out:
    return n;
}
int main() { f(0); f(1); }` },
  { name: 'an object that one branch stores is freed in the other', gives: 'else free(p);', code: `std::vector<char*> kept;
void f(bool keep) {
    char* p = strdup("x");
    if (keep) kept.push_back(p);
}
int main() { f(true); f(false); for (char* p : kept) free(p); }` },
  { name: 'no release where another path has freed it', refuses: FREE, code: `int f(int n) {
    char* p = strdup("x");
    if (n == 1) { std::puts("one"); free(p); }
    if (n > 0) return 1;
    free(p);
    return 0;
}
int main() { f(0); f(1); f(2); }` },
  { name: 'no release where another path holds a buffer', refuses: FREE, code: `int f(int n) {
    char small[8];
    char* p = n > 8 ? (char*)malloc(n) : small;
    p[0] = 1;
    return n;
}
int main() { f(1); f(20); }` },
  { name: 'no release of a pointer that has moved on', refuses: FREE, code: `void f() { char* p = strdup("  x"); while (*p == ' ') ++p; std::puts(p); }
int main() { f(); }` },
  { name: 'no release of a pointer to const', refuses: FREE, code: 'void f() { const char* p = strdup("x"); std::puts(p); }\nint main() { f(); }' },
  { name: 'no release where an inactive branch uses it', refuses: FREE, code: `void f() {
    char* p = strdup("x");
#if 0
    free(p);
#endif
}
int main() { f(); }` },
  { name: 'no release outside the branch that declares it', refuses: FREE, code: `void f() {
#ifndef LEAN
    char* p = strdup("x");
#endif
}
int main() { f(); }` },
  { name: 'no edit of a return inside a macro', refuses: FREE, code: `#define LEAVE_UNLESS(c) if (!(c)) return
void f(int n) { char* p = strdup("x"); LEAVE_UNLESS(n); free(p); }
int main() { f(0); }` },
  { name: 'no release under a name that is hidden', refuses: FREE, code: `void f(int n) {
    char* p = strdup("x");
    if (n) { int p = 3; std::printf("%d", p); return; }
    free(p);
}
int main() { f(1); }` },
  { name: 'an overwrite in a loop', gives: 'free(p);\n        p = strdup("x");', code: `int main() {
    char* p = nullptr;
    for (int i = 0; i < 3; ++i) {
        p = strdup("x");
    }
    free(p);
}` },
  { name: 'a dropped result', gives: 'free(name());', code: 'char* name() { return strdup("x"); }\nint main() { name(); }' },
  { name: 'a copied allocation', gives: 'std::string s = std::string("x");', code: 'void f() { std::string s = *new std::string("x"); }\nint main() { f(); }' },
  { name: 'a reference to an allocation stays', refuses: /temporary/, code: 'int f() { int& n = *new int(3); return n; }\nint main() { f(); }' },
  { name: 'a dropped release', standard: 14, gives: 'p.reset();', code: 'int main() { auto p = std::make_unique<int>(1); p.release(); }' },
]);

fixesOf('container-leak', [
  { name: 'elements are freed before a clear', standard: 11, gives: 'for (auto* element : v)\n        std::free(element);\n    v.clear();', code: `void f() {
    std::vector<char*> v;
    v.push_back(strdup("x"));
    v.clear();
}
int main() { f(); }` },
  { name: 'a member that is cleared', standard: 11, gives: 'delete element;', code: `class Bag {
public:
    ~Bag() { for (int* n : all) delete n; }
    void add() { all.push_back(new int(1)); }
    void empty() { all.clear(); }
private:
    std::vector<int*> all;
};
int main() { Bag bag; bag.add(); bag.empty(); }` },
  { name: 'a member that is handed out whole is left alone', standard: 11, refuses: /Free what/, code: `class Bag {
public:
    ~Bag() { for (int* n : all) delete n; }
    void add() { all.push_back(new int(1)); }
    std::vector<int*>::iterator begin() { return all.begin(); }
    void empty() { all.clear(); }
private:
    std::vector<int*> all;
};` },
  { name: 'a container that also borrows is left alone', refuses: FREE, code: `void f() {
    char mine[2] = "a";
    std::vector<char*> v;
    v.push_back(strdup("x"));
    v.push_back(mine);
}
int main() { f(); }` },
  { name: 'elements that a callee frees on another path are left alone', refuses: FREE, code: `void freeAll(std::vector<char*>& v) { for (char* p : v) free(p); }
void f(bool tidy) {
    std::vector<char*> v;
    v.push_back(strdup("x"));
    if (tidy) freeAll(v);
}
int main() { f(true); f(false); }` },
  { name: 'a pointer that goes in twice is left alone', refuses: FREE, code: `void f() {
    std::vector<char*> v;
    char* p = strdup("x");
    v.push_back(p);
    v.push_back(p);
}
int main() { f(); }` },
  { name: 'a member drops its last element', gives: 'free(names_.back());', code: `class Names {
public:
    Names() = default;
    Names(const Names&) = delete;
    ~Names() { for (char* name : names_) free(name); }
    void add() { names_.push_back(strdup("x")); }
    void drop() {
        names_.pop_back();
    }
private:
    std::vector<char*> names_;
};
int main() { Names n; n.add(); n.drop(); }` },
  { name: 'a member erases by key', gives: 'free(names_.at(id));', code: `class Names {
public:
    Names() = default;
    Names(const Names&) = delete;
    ~Names() { for (auto& entry : names_) free(entry.second); }
    void add(int id) { if (!names_.count(id)) names_[id] = strdup("x"); }
    void drop(int id) {
        names_.erase(id);
    }
private:
    std::map<int, char*> names_;
};
int main() { Names n; n.add(1); n.drop(1); n.drop(2); }` },
]);

fixesOf('member-leak', [
  { name: 'the destructor is in the source file', gives: 'Label::~Label() {\n  std::puts("bye");\n  free(text_);\n}', code: {
    'label.h': '#pragma once\nclass Label {\n public:\n  Label();\n  ~Label();\n private:\n  char* text_;\n};\n',
    'label.cpp': '#include "label.h"\n#include <stdlib.h>\n#include <string.h>\n#include <cstdio>\nLabel::Label() : text_(strdup("x")) {}\nLabel::~Label() {\n  std::puts("bye");\n}\n',
    'main.cpp': '#include "label.h"\nint main() { Label label; }\n',
  } },
  { name: 'a member that a constructor leaves unset starts as null', standard: 11, gives: ['char* text_ = nullptr;', 'free(text_);'], code: `class Label {
public:
    Label() {}
    explicit Label(const char* text) : text_(strdup(text)) {}
private:
    char* text_;
};
int main() { Label a; Label b("x"); }` },
  { name: 'a class that is copied gets copies of its own with its destructor', gives: 'strdup(other.text_)', code: `class Label {
public:
    Label() : text_(strdup("x")) {}
private:
    char* text_;
};
int main() { Label a; Label b = a; }` },
  { name: 'a member that may borrow is not freed', refuses: FREE, code: `class Label {
public:
    Label() : text_(strdup("x")) {}
    explicit Label(char* shared) : text_(shared) {}
private:
    char* text_;
};
int main() { char text[2] = "a"; Label a; Label b(text); }` },
  { name: 'rows are freed before their table', gives: 'for (int i = 0; i < height_; ++i)\n            delete[] rows_[i];\n        delete[] rows_;', code: `class Grid {
public:
    explicit Grid(int height) : height_(height) {
        rows_ = new int*[height];
        for (int i = 0; i < height; ++i) rows_[i] = new int[3];
    }
    ~Grid() {
        delete[] rows_;
    }
private:
    int height_;
    int** rows_;
};
int main() { Grid grid(2); }` },
  { name: 'a setter may be given the old value', gives: 'auto* previous = text_;', code: `class Label {
public:
    Label() : text_(strdup("x")) {}
    Label(const Label&) = delete;
    ~Label() { free(text_); }
    void set(const char* text) { text_ = strdup(text); }
    const char* get() const { return text_; }
private:
    char* text_;
};
int main() { Label label; label.set(label.get()); }` },
]);

fixesOf('shared-cycle', [
  { name: 'an alias, a null default and a reset', standard: 11, gives: ['std::weak_ptr<Node> parent;', 'parent.reset();', 'return parent.lock();'], code: `struct Node;
typedef std::shared_ptr<Node> NodePtr;
struct Node {
    NodePtr parent = nullptr;
    NodePtr child;
    NodePtr up() const { return parent; }
    void orphan() { parent = nullptr; }
};
void f() { auto a = std::make_shared<Node>(); auto b = std::make_shared<Node>(); a->child = b; b->parent = a; b->up(); }
int main() { f(); }` },
  { name: 'a member that is returned by reference stays', refuses: /parent/, code: `struct Node {
    std::shared_ptr<Node> parent, child;
    const std::shared_ptr<Node>& up() const { return parent; }
};
void f() { auto a = std::make_shared<Node>(); auto b = std::make_shared<Node>(); a->child = b; b->parent = a; }
int main() { f(); }` },
  { name: 'the links of a list stay', refuses: /./, code: `struct Node { int id = 0; std::shared_ptr<Node> next; };
void f() { auto a = std::make_shared<Node>(); auto b = std::make_shared<Node>(); a->next = b; b->next = a; }
int count(std::shared_ptr<Node> at) { int n = 0; for (; at; at = at->next) ++n; return n; }
int main() { f(); }` },
  { name: 'a member that a macro uses stays', refuses: /parent/, code: `#define UP(n) ((n)->parent)
struct Node { std::shared_ptr<Node> parent; std::shared_ptr<Node> child; };
void f() { auto a = std::make_shared<Node>(); auto b = std::make_shared<Node>(); a->child = b; b->parent = a; UP(b)->child.get(); }
int main() { f(); }` },
  { name: 'a capture of shared_from_this', standard: 14, gives: ['std::weak_ptr<Job> weakSelf = shared_from_this();', '[weakSelf]'], code: `struct Job : std::enable_shared_from_this<Job> {
    std::function<int()> done;
    int id = 1;
    void arm() {
        done = [self = shared_from_this()] { return self->id; };
    }
};
void f() { auto job = std::make_shared<Job>(); job->arm(); job->done(); }
int main() { f(); }` },
]);
