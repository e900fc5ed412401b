import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Language, Parser } from 'web-tree-sitter';
import { CPP_WASM } from './grammar';
import { showDeclarations } from './show';

const folder = new URL('../../grammars/probes/', import.meta.url);
const parser = new Parser().setLanguage(await Language.load(readFileSync(CPP_WASM)));

describe.each(readdirSync(folder))('%s', (file) => {
  const source = readFileSync(new URL(file, folder), 'utf8');

  test('is a gap of the raw grammar', () => {
    const [, text, type] = /^\/\/ grammar: (?:rejects|misreads `(.+)` as (\w+))$/m.exec(source);
    const tree = parser.parse(source);
    if (type) expect(tree.rootNode.descendantsOfType(type).map((node) => node.text)).toContain(text);
    else expect(tree.rootNode.hasError).toBe(true);
    tree.delete();
  });

  test('is read right', () => {
    expect(showDeclarations(source)).toBe(/^\/\/ tree: (.+)$/m.exec(source)[1]);
  });
});
