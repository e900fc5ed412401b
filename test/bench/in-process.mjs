// The workspace as a library, for benchmarks that edit and check thousands of times.
import { build } from 'esbuild';
import { createRequire } from 'node:module';
import path from 'node:path';
import { cli, repository } from './projects.mjs';

const require = createRequire(import.meta.url);

export async function loadLibrary() {
  const outfile = path.join(repository, '.cache/library.cjs');
  await build({
    stdin: {
      contents: "export { openWorkspace } from './server/src/workspace/open'; export { identifiersIn } from './server/src/syntax/tokens-in';",
      resolveDir: repository,
    },
    outfile, bundle: true, platform: 'node', format: 'cjs',
    alias: { 'web-tree-sitter': require.resolve('web-tree-sitter'), 'jsonc-parser': require.resolve('jsonc-parser/lib/esm/main.js') },
  });
  const { openWorkspace, identifiersIn } = require(outfile);
  return { identifiersIn, open: (root) => openWorkspace({ roots: [{ path: root }] }, { bundleFolder: path.dirname(cli) }) };
}
