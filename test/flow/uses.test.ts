import { expect, test } from 'vitest';
import { useTableOf } from '../../server/src/flow/uses/table';
import { Dependencies } from '../../server/src/program/memo';
import { Program } from '../../server/src/program/program';
import { SyntaxStore } from '../../server/src/syntax/store';
import { textOf } from '../../server/src/syntax/walk';
import { testGrammar } from '../syntax/grammar';

const grammar = await testGrammar();
const PRELUDE = 'struct Cell { Cell(Cell* n = nullptr); Cell* next; int value; }; void show(int, const Cell*); bool again();\n';

/** The table of `Cell* f(Cell* p)` with this body, and the uses of `p`. */
function tableFor(body) {
  const vocabulary = { functions: { allocators: [], takeOwnership: [], borrow: [], noReturn: [] }, types: { uniquePointers: [], sharedPointers: [], ownedElsewhere: [] } };
  const [text, defines, none] = [`${PRELUDE}Cell* f(Cell* p) { ${body} }`, new Map(), () => []];
  const host = {
    read: () => text, resolveInclude: () => undefined, definesFor: () => defines, standardFor: () => 17, vocabularyFor: () => vocabulary,
    implementationsOf: none, filesDerivingFrom: none, filesDefining: none, filesMentioning: none,
  };
  const program = new Program(host, new SyntaxStore(host, grammar), new Dependencies(false));
  const bound = program.bind(program.symbolsOf(program.parsed('/main.cpp')).bodies[0]);
  const table = useTableOf(program, bound);
  return { table, order: table.orderIn(), uses: table.ofLocal(bound.parameters[0]) };
}

test.for([
  ['p->value = (*p).value + p[1].value;', 'arrow star index'],
  ['if (p && !(p) && p != 0 && p == p->next) {}', 'tested tested tested compared arrow'],
  ['Cell* q = p; q = (p); p = q; ++p; p += 2;', 'copied copied assigned stepped stepped'],
  ['show(1, p); Cell cell(p); new Cell(p); return p;', 'passed passed passed returned'],
  ['delete p; Cell** at = &p; (void)p; sizeof(p); (char*)p; throw p;', 'deleted address discarded unevaluated derived thrown'],
  ['auto keep = [q = p] {};', 'captured'],
])('the roles in %s', ([body, roles]) => {
  expect(tableFor(body).uses.map(({ kind }) => kind).join(' ')).toBe(roles);
});

test('an argument knows its function and its parameter', () => {
  const [{ fn, index, to }] = tableFor('show(1, p);').uses;
  expect([fn.name, index, to.kind]).toEqual(['show', 1, 'pointer']);
});

test('the mentions are the places that hold pointers', () => {
  const { table } = tableFor('int n = p->value; p->next = nullptr;');
  expect(table.mentions().map(({ node }) => textOf(node))).toEqual(['p', 'p->next', 'p']);
});

test('a use knows its loop, its lambda, and whether it may be skipped', () => {
  const { uses } = tableFor('while (again()) { again() && p; } [&] { show(1, p); };');
  expect(uses.map(({ loop, lambda, isConditional }) => [loop?.kind, lambda?.kind, isConditional])).toEqual([['while', undefined, true], [undefined, 'lambda', false]]);
});

test('uses on one straight path share a block', () => {
  const { table, uses } = tableFor('show(1, p); show(2, p); if (again()) show(3, p); return nullptr;');
  const [first, second, third] = uses.map((use) => table.blockOf(use));
  expect([first === second, second === third]).toEqual([true, false]);
});

test.for([
  ['show(1, p); if (again()) show(2, p);', true],
  ['if (again()) show(1, p); show(2, p);', false],
  ['if (again()) show(1, p); else return nullptr; show(2, p);', true],
  ['if (again()) goto out; show(1, p); out: show(2, p);', false],
  ['while (true) { show(1, p); if (again()) break; } show(2, p);', true],
  ['try { show(1, p); } catch (...) { show(2, p); }', false],
])('in %s the first use dominates the second: %s', ([body, holds]) => {
  const { order, uses } = tableFor(body);
  expect(order.dominates(order.pointOf(uses[0]), [order.pointOf(uses[1])])).toBe(holds);
});

test.for([
  ['show(1, p); show(2, p);', true],
  ['show(1, p); p = nullptr; show(2, p);', false],
  ['show(1, p); p = p->next;', true],
  ['if (again()) { show(1, p); return nullptr; } show(2, p);', false],
  ['while (again()) show(1, p);', true],
  ['try { show(1, p); p = nullptr; } catch (...) { show(2, p); }', true],
])('in %s the pointer is live after its first use: %s', ([body, holds]) => {
  const { order, uses } = tableFor(body);
  expect(order.isLiveAfter(order.pointOf(uses[0]), uses)).toBe(holds);
});
