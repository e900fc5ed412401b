import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NameIndex } from '../../server/src/workspace/project/name-index';
import { hostWith } from './fixture';

const holds = (relation, name, text) => new NameIndex(() => text).search(relation, name, ['/a'], '/a').length === 1;

test.each([
  ['derivesFrom', 'Base', 'class API(1) D final\n  : public ns::Base<int>, Other {};', true],
  ['derivesFrom', 'Base', 'void f() { struct Local : Base {}; }', true],
  ['derivesFrom', 'Base', 'class Base : Root {}; class Base::Inner {}; // class D : Base {', false],
  ['defines', 'run', 'namespace a::b {\nextern "C" {\nint\nrun(int x) noexcept\n{ return x; }\n}\n}', true],
  ['defines', 'run', 'template <class T> void Pool<T>::run() const { }', true],
  ['defines', 'Pool', 'Pool::Pool() : size{1} {}', true],
  ['defines', '~Pool', 'Pool::~Pool() {}', true],
  ['defines', '~Pool', 'Pool::~Pool() = default;', true],
  ['defines', 'operator=', 'Pool& Pool::operator=(const Pool&) { return *this; }', true],
  ['defines', 'run', 'void f() {\n#if A\n  if (a) {\n#else\n  if (b) {\n#endif\n  }\n}\nvoid run() {}', true],
  ['defines', 'run', 'auto s = R"x({ " )x"; char c = \'{\'; int n = 1\'000;\n#define OPEN {\nvoid run() {}', true],
  ['defines', 'run', 'void run(); struct A { void run() {} }; void g() { if (run()) {} }', false],
  ['mentions', 'größe', '#define SIZE(x) x.größe', true],
  ['mentions', 'size', 'int resize, size2; /* size */ auto s = "size";', false],
])('%s %s in %j is %s', (relation, name, text, expected) => expect(holds(relation, name, text)).toBe(expected));

test('the host searches the project, buffers included, and tells when an answer changes', () => {
  const { host, store, at, short } = hostWith({ 'base.h': 'struct Base {};', 'z.cpp': 'struct Z : Base {};', 'sub/a.cpp': '' });
  const derived = () => host.filesDerivingFrom('Base', at('base.h')).map(short);
  const edit = (text) => {
    store.setBuffer(at('sub/a.cpp'), text);
    return host.textChanged(at('sub/a.cpp'), '', text);
  };
  expect(derived()).toEqual(['z.cpp']);
  expect([edit('struct A : Other {};'), edit('struct A : Base {};')]).toEqual([undefined, 'names']);
  expect(derived()).toEqual(['sub/a.cpp', 'z.cpp']);
  expect(host.filesMentioning('Z', at('base.h')).map(short)).toEqual(['z.cpp']);
});

test('an edit to a long file gives the answers of a fresh scan', () => {
  const original = Array.from({ length: 12 }, (_, index) => `void f${index}() {\n${' '.repeat(7000)}\n}\n`).join('');
  const answersOf = (index) => Array.from({ length: 12 }, (_, number) => index.search('defines', `f${number}`, ['/a'], '/a').length);
  const edit = fc.tuple(fc.nat(11), fc.constantFrom('void', '{', '}'), fc.constantFrom('', '/*', '*/', '{', '\n}', ';', '//'));
  let changes = 0;
  fc.assert(fc.property(fc.array(edit), (edits) => {
    let text = original;
    const index = new NameIndex(() => text);
    for (const [nth, old, replacement] of edits) {
      const before = answersOf(index);
      const at = Math.max(0, text.indexOf(old, nth * 7000));
      text = text.slice(0, at) + replacement + text.slice(at + old.length);
      const told = index.update('/a', text);
      const fresh = answersOf(new NameIndex(() => text));
      expect([answersOf(index), told]).toEqual([fresh, fresh.join() !== before.join()]);
      changes += Number(told);
    }
  }), { seed: 3 });
  expect(changes).toBeGreaterThan(50);
});

test('after any edits the answers equal fresh ones, and no change goes untold', () => {
  const text = fc.array(fc.constantFrom('struct D', ':', 'Base', '{', '}', ';', 'run()', '/*', '*/', '"', '\n'), { maxLength: 10 }).map((words) => words.join(' '));
  const files = ['/a', '/b', '/c'];
  const answersOf = (index) => [['derivesFrom', 'Base'], ['defines', 'run'], ['mentions', 'D']].map(([relation, name]) => index.search(relation, name, files, '/a'));
  fc.assert(fc.property(fc.array(fc.tuple(fc.constantFrom(...files), text)), (edits) => {
    const texts = new Map();
    const index = new NameIndex((path) => texts.get(path));
    for (const [path, newText] of edits) {
      const before = answersOf(index);
      texts.set(path, newText);
      const told = index.update(path, newText);
      const fresh = answersOf(new NameIndex((each) => texts.get(each)));
      expect(answersOf(index)).toEqual(fresh);
      expect(told).toBe(JSON.stringify(before) !== JSON.stringify(fresh));
    }
  }), { seed: 2 });
});
