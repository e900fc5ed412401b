import { describe, expect, it } from 'vitest';
import { hover } from './cursor';

const TAG = `struct Frame { int id; };
template <class T> class List { public: void append(T item) { items.push_back(item); } std::vector<T> items; };
class Tag {
 public:
  ~Tag() { for (Frame* frame : frames) delete frame; }
  void add(Frame* frame) { frames.push_back(frame); current = frame; }
  void note(Frame* frame) { seen.append(frame); }
  Frame* first() { return frames[0]; }
  Frame* latest() { return current; }
  Frame* spare() { return &spares[0]; }
 private:
  std::vector<Frame*> frames;
  std::vector<Frame> spares;
  List<Frame*> seen;
  Frame* current;
};
`;
const headline = (source) => hover(source).split('\n')[0];

describe('an owner from the contracts', () => {
  it('is named with the line that shows it', () => {
    expect(hover(`${TAG}int id(Tag& tag) { Frame* ‸frame = tag.first(); return frame->id; }`)).toBe(
      '**`frame`** observes a `Frame` that `Tag::frames` owns\n`~Tag` frees what `Tag::frames` holds, at line 5.');
  });

  it('is found behind a member that only observes', () => {
    expect(headline(`${TAG}int id(Tag& tag) { Frame* ‸frame = tag.latest(); return frame->id; }`)).toContain('that `Tag::frames` owns');
    expect(hover(TAG.replace('Frame* current;', 'Frame* ‸current;'))).toMatch(/observes `Frame`.*\n`Tag::frames` owns it/);
  });

  it('is the container, for an element that is held by value', () => {
    expect(headline(`${TAG}int id(Tag& tag) { Frame* ‸frame = tag.spare(); return frame->id; }`)).toContain('that is stored in `Tag::spares`');
  });

  it('is not named when the pointer may also come from code out of view', () => {
    expect(hover(`${TAG}int id(Tag& tag, bool ours) { Frame* ‸frame = ours ? tag.first() : find(); return frame->id; }`)).not.toContain('Tag::frames` owns');
  });

  it('is not the map that has the pointer as a key', () => {
    expect(hover(`struct Mesh { int id; }; struct Cache { std::map<Mesh*, std::vector<int>> done;
      int id() { Mesh* ‸mesh = done.begin()->first; return mesh->id; } };`)).not.toContain('stored in');
  });

  it("is told of a function's result and parameter", () => {
    expect(headline(TAG.replace('first()', '‸first()'))).toBe('**`first`** returns a `Frame` that `Tag::frames` owns');
    expect(hover(TAG.replace('add(', '‸add('))).toContain('stored in `Tag::frames` at line 6, which `~Tag` frees at line 5');
  });

  it("does not call it borrowing when a method appends to the project's own list", () => {
    const storyWith = (tag, method) => hover(`${tag}void fill(Tag& tag) { Frame* ‸frame = new Frame; tag.${method}(frame); }`);
    expect(storyWith(TAG, 'add')).toMatch(/`add`, which (keeps|may keep) it in `Tag::/);
    for (const tag of [TAG, TAG.replace('T item', 'const T& item')]) expect(storyWith(tag, 'note')).toMatch(/keeps? it in|loses track of it in `note`/);
  });
});

describe("a class's role", () => {
  it.each([
    ['smart pointer', 'struct ‸A { A(int* q) : p(q) {} ~A() { delete p; } int& operator*() { return *p; } int* p; };'],
    ['guard', 'struct ‸A { A(char* q) : p(q) {} ~A() { free(p); } char* p; };'],
    ['view', 'class ‸A { const char* p; int n; public: A(const char* q, int m) : p(q), n(m) {} char operator[](int i) { return p[i]; } };'],
    ['container', 'struct N { N* next; }; struct ‸A { N* h; void f() { N* n = new N; n->next = h; h = n; } ~A() { while (h) { N* n = h; h = h->next; delete n; } } };'],
    ['counts its owners', 'struct ‸A { int n; void f() { ++n; } void g() { if (--n == 0) delete this; } };'],
    ['owned by a parent', 'struct ‸A { A(A* up) { up->all.push_back(this); } ~A() { for (A* a : all) delete a; } std::vector<A*> all; };'],
  ])('%s', (role, source) => {
    expect(hover(source).split('\n')[1]).toContain(role);
  });

  it('is none for a class that merely has a pointer', () => {
    expect(hover('struct ‸A { A() : p(new int) {} ~A() { delete p; } int get() { return *p; } int* p; };')).not.toMatch(/It is a /);
  });
});
