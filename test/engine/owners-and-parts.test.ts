// What belongs to a member, to its elements and to its parts, and that one mistake among them gives one finding.
import { expect, test } from 'vitest';
import { check, lineOf, project } from '../check';

test('popping from an owned queue says nothing of who owns what the queue holds', () => {
  check(`#include <queue>
#include <vector>
struct Job;
class Lanes {
  std::vector<std::queue<Job*>*> lanes;
public:
  Lanes() { for (int i = 0; i < 3; i++) lanes.push_back(new std::queue<Job*>); }
  ~Lanes() { for (int i = 0; i < 3; i++) delete lanes[i]; }
  Lanes(const Lanes&) = delete;
  void skip(int lane) { lanes[lane]->pop(); }
};`);
});

const throwingConstructor = (destructor, atAllocation, atThrow) => `struct Sheet {};
class Report {
  Sheet* sheet;
public:
  Report(int pages) {
    sheet = new Sheet; ${atAllocation}
    if (pages < 0) throw 1; ${atThrow}
  }
  Report(const Report&) = delete;
  ~Report() { ${destructor} }
};`;

test('a member that is never freed is not reported again where its constructor throws', () => {
  check(throwingConstructor('', '// expect: member-leak', ''));
  check(throwingConstructor('delete sheet;', '', '// expect: exception-leak'));
});

test("a member of a private part is traced to that part's destructor", () => {
  const [finding, ...others] = project(`struct Cover {};
class Book {
  struct Private {
    Cover* cover = nullptr;
    ~Private() {}
  };
  Private* d;
public:
  Book() : d(new Private) { d->cover = new Cover; }
  Book(const Book&) = delete;
  ~Book() { delete d; }
};`).findings();
  expect(others).toEqual([]);
  expect(finding.trace.map(({ span }) => lineOf(span))).toContain(5);
});

const readers = `struct View { const char* data; int size; };
struct File { virtual ~File() {} virtual bool read(int n, View* out, char* scratch) = 0; };
struct Disk : File { bool read(int n, View* out, char* scratch) override { out->data = scratch; out->size = n; return n > 0; } };
struct Mapped : File { bool read(int n, View* out, char*) override { out->data = "mapped"; out->size = n; return true; } };
`;

test('a buffer that a virtual method only shows to a local view stays with the caller', () => {
  check(`${readers}int sizeOf(File* file) {
  char* scratch = new char[64];
  View view;
  if (!file->read(64, &view, scratch)) return 0; // expect: memory-leak
  delete[] scratch;
  return view.size;
}`);
});

test('a member that a closing method frees, which the program calls, is not leaked', () => {
  check(`struct Lock {}; struct Menu {};
class Window {
  Lock* lock = new Lock;
  Menu* menu = new Menu;
public:
  Window() {}
  Window(const Window&) = delete;
  ~Window() { delete menu; }
  void shutDown() { delete lock; }
};
void quit(Window* window) { window->shutDown(); delete window; }`);
});

test('a hook that clears a member may be what sets the object up', () => {
  check(`struct Log {};
struct Plugin { virtual ~Plugin() {} virtual void onLoad() = 0; };
class Recorder : public Plugin {
  Log* log = nullptr;
public:
  Recorder() {}
  Recorder(const Recorder&) = delete;
  ~Recorder() { delete log; }
  void onLoad() override { log = nullptr; }
  void record() { if (!log) log = new Log; }
};`);
});

test('members that are made together, when one is found empty, are not overwritten', () => {
  check(`struct List { int size; }; struct Cursor { int at; };
class Cues {
  List* list = nullptr;
  Cursor* cursor = nullptr;
public:
  Cues() {}
  Cues(const Cues&) = delete;
  ~Cues() { delete list; delete cursor; }
  void add() {
    if (!list) {
      list = new List;
      cursor = new Cursor;
    } else {
      cursor->at++;
    }
  }
};`);
});

test("a way back from an object's parts is no second owner", () => {
  check(`class Player;
struct Timer { explicit Timer(Player* p) : player(p) {} Player* player; };
class Player {
  Timer* timer;
public:
  Player() : timer(nullptr) { start(); }
  Player(const Player&) = delete;
  ~Player() { delete timer; }
  void start();
  bool isValid() const;
};
void Player::start() { delete timer; timer = new Timer(this); }
Player* open(bool isWanted) {
  Player* player = new Player;
  if (!isWanted) return nullptr; // expect: memory-leak
  return player;
}`);
});

test('an object whose base, out of view, is given a parent is not ours alone', () => {
  check(`#include <toolkit/panel.h>
struct Frame;
struct Toolbar : Panel { explicit Toolbar(Frame* parent) : Panel(parent) {} };
void decorate(Frame* frame) { new Toolbar(frame); }`);
});

test('an element that is only looked at before it is removed is lost', () => {
  check(`#include <vector>
struct Move { int square; };
struct Board { int square; void restore(const Move* move) { square = move->square; } };
class Game {
  Board* board;
  std::vector<Move*> moves;
public:
  explicit Game(Board* b) : board(b) {}
  Game(const Game&) = delete;
  ~Game() { for (Move* move : moves) delete move; }
  void undo() {
    board->restore(moves.back());
    moves.pop_back(); // expect: container-leak
  }
};`);
});

test('a member that the object lacks is not unset: the downcast is never taken', () => {
  check(`struct Shape { virtual ~Shape() {} };
struct Dot : Shape { Dot() {} };
struct Label : Shape { const char* text = ""; };
bool isLabel(int id);
char first(int id) {
  Shape* shape = new Dot;
  char letter = isLabel(id) ? static_cast<Label*>(shape)->text[0] : 0;
  delete shape;
  return letter;
}`);
});

test('a destructor that opens a file if need be, and closes it, leaves nothing', () => {
  check(`#include <cstdio>
class Journal {
  FILE* file = nullptr;
  bool open() { if (file) return true; file = fopen("journal", "a"); return file != nullptr; }
public:
  Journal() {}
  Journal(const Journal&) = delete;
  ~Journal() { close(); }
  void note() { if (open()) fputc('x', file); }
  void close() { open(); if (file) fclose(file); file = nullptr; }
};`);
});

test('a file that a local reader only reads from is still ours to close', () => {
  check(`#include <cstdio>
#include <cstring>
struct Lines {
  explicit Lines(FILE* f) : file(f), end(buffer), start(buffer) {}
  bool next(char** line) {
    if (start >= end) {
      size_t size = fread(buffer, 1, sizeof buffer, file);
      if (!size) return false;
      start = buffer;
      end = buffer + size;
    }
    char* stop = (char*)memchr(start, 10, end - start);
    if (!stop) end = buffer + fread(buffer, 1, sizeof buffer, file);
    *line = start;
    start = stop ? stop + 1 : end;
    return true;
  }
  FILE* file;
  char buffer[64];
  char* end;
  char* start;
};
bool load(const char* path) {
  FILE* file = fopen(path, "r");
  if (!file) return false;
  Lines lines(file);
  char* line = nullptr;
  while (lines.next(&line)) {
    if (*line == '!') return false; // expect: resource-leak
  }
  fclose(file);
  return true;
}`);
});
