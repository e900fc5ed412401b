import { expect, test } from 'vitest';
import { commentsIn, identifiersIn } from '../../server/src/syntax/tokens-in';
import { childrenOf, lastPart, nameText, textOf, walk, withoutParentheses } from '../../server/src/syntax/walk';
import { functionsOf, parse, showDeclarations } from './show';

function nodesOf(text) {
  const nodes = [];
  walk(functionsOf(parse(text).declarations)[0].body.content().block, (node) => void nodes.push(node));
  return nodes;
}

test('a declaration, its variables and their types have the spans of the contract', () => {
  const [declaration] = parse('// é😀\r\nstatic const Foo *a = 0, b[2];').declarations;
  const [a, b] = declaration.variables;
  expect([declaration, a, a.nameSpan, a.type, a.type.to, b].map(textOf))
    .toEqual(['static const Foo *a = 0, b[2];', '*a = 0', 'a', 'Foo *', 'Foo', 'b[2]']);
});

test('a function, its parameters and its body have the spans of the contract', () => {
  const [declaration] = parse('template <class T> A<T>::A(const T* p = 0) : p_(p) { f(); } ').declarations;
  const { initializers, block } = declaration.body.content();
  expect([declaration, declaration.name, declaration.parameters[0], declaration.body, initializers[0], block].map(textOf))
    .toEqual(['template <class T> A<T>::A(const T* p = 0) : p_(p) { f(); }', 'A<T>::A', 'const T* p = 0', ': p_(p) { f(); }', 'p_(p)', '{ f(); }']);
  expect([nameText(declaration.name), lastPart(declaration.name).text]).toEqual(['A::A', 'A']);
});

test('a class spans to its semicolon', () => {
  const [declaration] = parse('class A : public B { int x; } ; ').declarations;
  expect([declaration, declaration.bases[0], declaration.definition.braces].map(textOf))
    .toEqual(['class A : public B { int x; } ;', 'public B', '{ int x; }']);
});

test('what comes from a macro lies on its invocation', () => {
  const nodes = nodesOf('#define FREE(p) delete p\nvoid f() { g(FREE( q ), 1); }');
  expect(nodes.slice(2).map((node) => [node.kind, textOf(node), node.inMacro])).toEqual([
    ['call', 'g(FREE( q ), 1)', false], ['name', 'g', false], ['delete', 'FREE( q )', true], ['name', 'FREE( q )', true], ['literal', '1', false],
  ]);
});

test('a body knows its words and size after expansion', () => {
  const { body } = parse('#define FREE(p) delete p\nvoid f() { FREE(q); /* not */ "this"; }').declarations[0];
  expect([[...body.words()], body.size]).toEqual([['delete', 'q'], 7]);
  expect(body.content()).toBe(body.content());
});

test('damage is the first place that cannot be read', () => {
  expect(textOf(parse('void f() {\n  a();\n  b->;\n  c(;\n}').declarations[0].body.content().damage)).toBe('b->;');
});

test.each(['\r\n', '\r'])('lines that end in %j read the same', (end) => {
  const text = '#define A \\\n  1\n#if A\nint f() { // note\n  return A;\n}\n#else\nint g();\n#endif';
  expect(showDeclarations(text.replaceAll('\n', end))).toBe('fn f(): int { return 1; }');
});

test('a walk goes in source order, through array sizes, captures and handlers', () => {
  const nodes = nodesOf('void f() { int x[a] = {b}; new (c) T[d]{e}; [y = g](int z = h) { i; }; try { j; } catch (...) { k; } }');
  expect(nodes.filter((node) => node.kind === 'name').map(textOf).join('')).toBe('abcdeghijk');
});

test('a walk gives parents, and skips the children of a node that is refused', () => {
  const [block] = nodesOf('void f() { g(((a))); }');
  const seen = [];
  walk(block, (node, parent) => {
    seen.push(`${parent?.kind}>${node.kind}`);
    return node.kind !== 'call';
  });
  expect(seen).toEqual(['undefined>block', 'block>expression', 'expression>call']);
  expect(textOf(withoutParentheses(childrenOf(block.statements[0].expression)[1]))).toBe('a');
});

test('identifiers and comments are found in directives and inactive text, not in literals', () => {
  const text = '#if 0 // one\na = "// b" + R"(/* c)" + \'"\' + 1\'0; /* two */ d\n#endif';
  expect(identifiersIn({ path: '/a', text }, 0, text.length).map((found) => found.text)).toEqual(['if', 'a', 'd', 'endif']);
  expect(commentsIn(text, 0, text.length).map(({ start, end }) => text.slice(start, end))).toEqual(['// one', '/* two */']);
  expect(commentsIn(text, 0, text.indexOf('/* two'))).toHaveLength(1);
});
