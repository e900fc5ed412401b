// What the source's modules export and import, which ESLint cannot see one file at a time.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const SOURCE = join(import.meta.dirname, '../../server/src');
/** Elsewhere, the walkers of a recursive grammar call one another across files. */
const WITHOUT_CIRCLES = /^(engine|contracts)\//;

type Modules = Map<string, readonly ts.Statement[]>;

function parsed(texts: Record<string, string>): Modules {
  return new Map(Object.entries(texts).map(([path, text]) => [path, ts.createSourceFile(path, text, ts.ScriptTarget.Latest).statements]));
}

function namesIn(name: ts.BindingName): string[] {
  return ts.isIdentifier(name)
    ? [name.text]
    : name.elements.flatMap((element) => (ts.isBindingElement(element) ? namesIn(element.name) : []));
}

/** Passing on another module's export under its own name declares nothing. */
function exportsOf(statement: ts.Statement): string[] {
  if (ts.isExportDeclaration(statement)) {
    const elements = statement.exportClause && ts.isNamedExports(statement.exportClause) ? statement.exportClause.elements : [];
    return elements.filter(({ propertyName }) => propertyName || !statement.moduleSpecifier).map(({ name }) => name.text);
  }
  if (!statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return [];
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations.flatMap(({ name }) => namesIn(name));
  return statement.name ? [statement.name.text] : [];
}

function clashes(modules: Modules): string[] {
  const homes = new Map<string, string[]>();
  for (const [path, statements] of modules)
    for (const name of new Set(statements.flatMap(exportsOf))) homes.set(name, [...(homes.get(name) ?? []), path]);
  return [...homes].filter(([, paths]) => paths.length > 1).map(([name, paths]) => `${name}: ${paths.join(', ')}`);
}

/** Under `verbatimModuleSyntax`, `import { type A }` still loads the module; only `import type` does not. */
function loadedBy(path: string, modules: Modules): string[] {
  return (modules.get(path) ?? []).flatMap((statement) => {
    const loads = ts.isImportDeclaration(statement)
      ? statement.importClause?.phaseModifier !== ts.SyntaxKind.TypeKeyword
      : ts.isExportDeclaration(statement) && !statement.isTypeOnly;
    const specifier = loads ? statement.moduleSpecifier?.text : undefined;
    return specifier?.startsWith('.') ? [`${posix.join(posix.dirname(path), specifier)}.ts`] : [];
  });
}

/** The shortest way by which a module comes to load itself. */
function circleFrom(start: string, modules: Modules): string[] | undefined {
  const routes = new Map([[start, [start]]]);
  for (const [path, route] of routes) {
    for (const next of loadedBy(path, modules)) {
      if (next === start) return [...route, start];
      if (!routes.has(next)) routes.set(next, [...route, next]);
    }
  }
  return undefined;
}

function circles(modules: Modules): string[] {
  return [...modules.keys()].filter((path) => WITHOUT_CIRCLES.test(path)).flatMap((path) => circleFrom(path, modules)?.join(' > ') ?? []);
}

const paths = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.ts'));
const source = parsed(Object.fromEntries(paths.map((path) => [path.replaceAll(sep, '/'), readFileSync(join(SOURCE, path), 'utf8')])));

test('no exported name is declared in two files', () => {
  expect(clashes(source)).toEqual([]);
});

test('no circle of run-time imports passes through engine/ or contracts/', () => {
  expect(circles(source)).toEqual([]);
});

test('every run-time import of the source leads to a file that was read', () => {
  const loaded = [...source.keys()].flatMap((path) => loadedBy(path, source));
  expect(loaded.filter((path) => WITHOUT_CIRCLES.test(path))).not.toEqual([]);
  expect(loaded.filter((path) => !source.has(path) && !path.endsWith('.json.ts'))).toEqual([]);
});

test.each([
  ['export function twin() {}', true],
  ['export interface twin {}', true],
  ['export const other = 1, { twin } = pair;', true],
  ['class twin {} export { twin };', true],
  ["export { other as twin } from './c';", true],
  ["export { twin } from './a';", false],
  ['function twin() {}', false],
])('whether `%s` clashes with a type of that name: %s', (text, isClash) => {
  expect(clashes(parsed({ 'a.ts': 'export type twin = 1;', 'b.ts': text }))).toEqual(isClash ? ['twin: a.ts, b.ts'] : []);
});

test.each([
  ["import { a } from '../engine/a';", true],
  ["import { type A } from '../engine/a';", true],
  ["import '../engine/a';", true],
  ["export * from '../engine/a';", true],
  ["import type { A } from '../engine/a';", false],
  ["import { b } from './b';", false],
])('whether `%s` closes a circle through the engine: %s', (text, isCircle) => {
  const modules = parsed({ 'engine/a.ts': "import { b } from '../flow/b';", 'flow/b.ts': "import { c } from './c';", 'flow/c.ts': text });
  expect(circles(modules)).toEqual(isCircle ? ['engine/a.ts > flow/b.ts > flow/c.ts > engine/a.ts'] : []);
});
