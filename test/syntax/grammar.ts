import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { loadGrammar, type Grammar } from '../../server/src/syntax/grammar';

const require = createRequire(import.meta.url);
let loading: Promise<Grammar> | undefined;

export const CPP_WASM = require.resolve('tree-sitter-cpp/tree-sitter-cpp.wasm');

export function testGrammar(): Promise<Grammar> {
  loading ??= loadGrammar(readFileSync(require.resolve('web-tree-sitter/web-tree-sitter.wasm')), readFileSync(CPP_WASM));
  return loading;
}
