// Linked structures and two-dimensional arrays as learners write them. Each leaks; `gives` is what fixing all must write.
const LINK = `struct Link {
    explicit Link(int n) : number(n), after(nullptr) {}
    int number;
    Link* after;
};
`;
const TWO_WAY = `struct Stop {
    int number = 0;
    Stop* behind = nullptr;
    Stop* ahead = nullptr;
};
`;
const FORK = `struct Fork {
    explicit Fork(int n) : key(n), low(nullptr), high(nullptr) {}
    int key;
    Fork* low;
    Fork* high;
};
`;
const GROW = `Fork* grow(Fork* at, int key) {
    if (!at) return new Fork(key);
    if (key < at->key) at->low = grow(at->low, key);
    else at->high = grow(at->high, key);
    return at;
}
`;
const PILE = `${LINK}class Pile {
public:
    Pile() : top(nullptr) {}
    void put(int n) {
        Link* fresh = new Link(n);
        fresh->after = top;
        top = fresh;
    }
    void take() {
        Link* gone = top;
        top = top->after;
        delete gone;
    }
    int peek() const { return top->number; }
private:
    Link* top;
};
`;

export const STRUCTURES = [
  { name: 'a stack in a class', gives: 'while (top) {', owns: ['top = std::move(fresh);', 'top = std::move(top->after);', 'while (top) top = std::move(top->after);'], code: `${PILE}int main() {
    Pile pile;
    for (int i = 0; i < 300000; ++i) pile.put(i);
    pile.take();
    std::printf("%d\\n", pile.peek());
}` },
  { name: 'a stack that is copied', gives: 'Pile(const Pile& other)', code: `${PILE}int main() {
    Pile pile;
    pile.put(1);
    pile.put(2);
    Pile twin = pile;
    twin = pile;
    std::printf("%d\\n", twin.peek());
}` },
  { name: 'a doubly linked queue', gives: 'while (front) {', owns: ['std::unique_ptr<Stop> ahead', 'Stop* behind', 'Stop* back'], code: `${TWO_WAY}class Route {
public:
    void add(int n) {
        Stop* stop = new Stop;
        stop->number = n;
        if (back == nullptr) {
            front = stop;
        } else {
            back->ahead = stop;
            stop->behind = back;
        }
        back = stop;
    }
    void show() const {
        for (Stop* at = front; at; at = at->ahead) std::printf("%d\\n", at->number);
    }
private:
    Stop* back = nullptr;
    Stop* front = nullptr;
};
int main() {
    Route route;
    for (int i = 0; i < 4; ++i) route.add(i);
    route.show();
}` },
  { name: 'a ring in a class', gives: 'nodes.insert(node)', code: `${LINK}class Ring {
public:
    void add(int n) {
        Link* fresh = new Link(n);
        if (!last) {
            fresh->after = fresh;
        } else {
            fresh->after = last->after;
            last->after = fresh;
        }
        last = fresh;
    }
    Link* last = nullptr;
};
int main() {
    Ring ring;
    for (int i = 0; i < 4; ++i) ring.add(i);
    std::printf("%d\\n", ring.last->after->number);
}` },
  { name: 'a search tree in a class', gives: 'freeTree(root);', code: `${FORK}${GROW}class Index {
public:
    Index() { root = nullptr; }
    void add(int key) { root = grow(root, key); }
    Fork* root;
};
int main() {
    Index index;
    for (int key : {4, 2, 6, 1, 3}) index.add(key);
    std::printf("%d\\n", index.root->low->key);
}` },
  { name: 'a trie in a class', gives: 'for (auto* child : node->by) freeTree(child);', owns: ['std::unique_ptr<Letter> by[26]', 'at = at->by[c - 97].get();'], code: `struct Letter {
    Letter* by[26] = {};
};
class Words {
public:
    Words() { start = new Letter; }
    void add(const std::string& word) {
        Letter* at = start;
        for (char c : word) {
            if (!at->by[c - 97]) at->by[c - 97] = new Letter;
            at = at->by[c - 97];
        }
    }
private:
    Letter* start;
};
int main() {
    Words words;
    words.add("tea");
    words.add("ten");
}` },
  { name: 'a trie of maps in a function with two ways out', gives: 'for (const auto& entry : node->by) freeTree(entry.second);', code: `struct Letter {
    std::map<char, Letter*> by;
};
bool forks(const std::string& word) {
    Letter* start = new Letter;
    Letter* at = start;
    for (char c : word) {
        at->by[c] = new Letter;
        at = at->by[c];
    }
    if (word.empty()) return false;
    return start->by.size() > 1;
}
int main() { std::printf("%d %d\\n", forks("tea"), forks("")); }` },
  { name: 'a list built by free functions', gives: 'freeList(first);', code: `${LINK}void prepend(Link*& first, int n) {
    Link* fresh = new Link(n);
    fresh->after = first;
    first = fresh;
}
int main() {
    Link* first = new Link(0);
    for (int i = 1; i < 300000; ++i) prepend(first, i);
    std::printf("%d\\n", first->number);
    return 0;
}` },
  { name: 'a tree built by a recursive function', gives: 'freeTree(root);', code: `${FORK}${GROW}int main() {
    Fork* root = nullptr;
    for (int key : {4, 2, 6, 1, 3}) root = grow(root, key);
    std::printf("%d\\n", root->low->key);
}` },
  { name: 'nodes that are named one by one', gives: 'freeList(one);', code: `${LINK}int main() {
    Link* one = new Link(1);
    Link* two = new Link(2);
    Link* three = new Link(3);
    one->after = two;
    two->after = three;
    std::printf("%d\\n", one->after->after->number);
    return 0;
}` },
  { name: 'a list with a loop in it', gives: 'freeNodes({one});', code: `${LINK}int main() {
    Link* one = new Link(1);
    one->after = new Link(2);
    one->after->after = new Link(3);
    one->after->after->after = one->after;
    std::printf("%d\\n", one->after->after->after->number);
    return 0;
}` },
  { name: 'a list that is reversed into another variable', gives: 'freeNodes({one, turned});', code: `${LINK}Link* reverse(Link* at) {
    Link* done = nullptr;
    while (at) {
        Link* rest = at->after;
        at->after = done;
        done = at;
        at = rest;
    }
    return done;
}
int main() {
    Link* one = new Link(1);
    one->after = new Link(2);
    Link* turned = reverse(one);
    std::printf("%d\\n", turned->number);
    return 0;
}` },
  { name: 'a list that is walked by its own head', gives: ['Link* const firstStart = first;', 'freeList(firstStart);'], code: `${LINK}int main() {
    Link* first = new Link(1);
    first->after = new Link(2);
    while (first != nullptr) {
        std::printf("%d\\n", first->number);
        first = first->after;
    }
    return 0;
}` },
  { name: 'nodes from malloc', gives: 'free(node);', code: `struct Cell { int number; struct Cell* after; };
struct Cell* cell(int n, struct Cell* after) {
    struct Cell* made = (struct Cell*)malloc(sizeof(struct Cell));
    made->number = n;
    made->after = after;
    return made;
}
int main() {
    struct Cell* first = cell(1, cell(2, NULL));
    std::printf("%d\\n", first->after->number);
    return 0;
}` },
  { name: 'a dummy head goes alone', gives: 'delete dummy;', code: `${LINK}Link* count(int n) {
    Link* dummy = new Link(0);
    Link* last = dummy;
    for (int i = 1; i <= n; ++i) {
        last->after = new Link(i);
        last = last->after;
    }
    return dummy->after;
}
int main() {
    for (Link* at = count(3); at;) {
        Link* rest = at->after;
        delete at;
        at = rest;
    }
}` },
  { name: 'an array of shapes', gives: 'for (auto* element : shapes)', code: `struct Shape { virtual ~Shape() {} virtual int sides() const { return 0; } };
struct Square : Shape { int sides() const override { return 4; } };
int main() {
    Shape* shapes[2];
    shapes[0] = new Shape;
    shapes[1] = new Square;
    std::printf("%d\\n", shapes[0]->sides() + shapes[1]->sides());
    return 0;
}` },
  { name: 'a local grid', gives: 'delete[] grid[i];', code: `int main() {
    int rows = 3, columns = 4;
    int** grid = new int*[rows];
    for (int i = 0; i < rows; i++) {
        grid[i] = new int[columns];
    }
    grid[2][3] = 7;
    std::printf("%d\\n", grid[2][3]);
    return 0;
}` },
  { name: 'a grid that a function makes', gives: 'for (int i = 0; i < size; i++)', code: `int** blank(int rows, int columns) {
    int** made = new int*[rows];
    for (int i = 0; i < rows; i++) made[i] = new int[columns]();
    return made;
}
int main() {
    int size = 3;
    int** grid = blank(size, 4);
    std::printf("%d\\n", grid[2][3]);
    return 0;
}` },
  { name: 'a grid in a class that is copied', gives: ['delete[] cells[i];', 'Board(const Board& other)'], code: `class Board {
public:
    Board(int r, int c) : rows(r), columns(c) {
        cells = new int*[rows];
        for (int i = 0; i < rows; i++) cells[i] = new int[columns]();
    }
    int at(int r, int c) const { return cells[r][c]; }
private:
    int rows, columns;
    int** cells;
};
int main() {
    Board board(2, 3);
    Board twin = board;
    std::printf("%d\\n", twin.at(1, 2));
}` },
  { name: 'a text in a class that is copied', gives: 'std::strcpy(text, other.text);', code: `class Label {
public:
    Label(const char* given) {
        text = new char[strlen(given) + 1];
        strcpy(text, given);
    }
    char first() const { return text[0]; }
private:
    char* text;
};
char initial(Label label) { return label.first(); }
int main() {
    Label label("door");
    std::printf("%c\\n", initial(label));
}` },
  { name: 'a branch that is overwritten', gives: 'freeTree(top->lower);\n    top->lower = new Twig{4', code: `struct Twig { int mark; Twig* lower; Twig* upper; };
int sum(Twig* twig) { return twig ? twig->mark + sum(twig->lower) + sum(twig->upper) : 0; }
int main() {
    Twig* top = new Twig{1, nullptr, nullptr};
    top->lower = new Twig{2, nullptr, nullptr};
    top->lower->upper = new Twig{3, nullptr, nullptr};
    top->lower = new Twig{4, nullptr, nullptr};
    std::printf("%d\\n", sum(top));
}` },
];
