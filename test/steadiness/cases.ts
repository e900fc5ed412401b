// The labelled cases as material to vary.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Scanner } from '../../server/src/syntax/scanner';

export const CASES_FOLDER = join(import.meta.dirname, '../cases');

function filesOf(path) {
  if (!statSync(path).isDirectory()) return { 'main.cpp': readFileSync(path, 'utf8') };
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter((name) => statSync(join(path, name)).isFile());
  return Object.fromEntries(names.sort().map((name) => [name.replaceAll('\\', '/'), readFileSync(join(path, name), 'utf8')]));
}

export function casesIn(folder, kinds) {
  return kinds.flatMap((kind) => readdirSync(join(folder, kind)).sort()
    .map((entry) => ({ kind, name: `${kind}/${entry}`, files: filesOf(join(folder, kind, entry)) })));
}

export const CASES = casesIn(CASES_FOLDER, ['bug', 'ok', 'modernise']);

export function mapFiles(files, change) {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));
}

/** `directive` numbers the directive that a token is part of, from 1; it is 0 in code. */
export function tokensOf(text) {
  const directives = [...text.matchAll(/^[ \t]*#(\\\r?\n|.)*/gm)];
  const tokens = [];
  for (const scanner = new Scanner(text, 0); scanner.advance();) {
    const { start, end, lexeme } = scanner;
    const directive = directives.findIndex(({ index, 0: line }) => index <= start && start < index + line.length) + 1;
    tokens.push({ start, end, lexeme, directive, text: text.slice(start, end) });
  }
  return tokens;
}
