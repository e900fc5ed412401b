import { build } from 'esbuild';
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const root = dirname(fileURLToPath(import.meta.url));
const require = createRequire(import.meta.url);
const { values } = parseArgs({ options: { outdir: { type: 'string', default: join(root, 'dist') } } });
const outdir = resolve(values.outdir);
const grammarPackage = join(root, 'node_modules/tree-sitter-cpp');

// Names are kept, so that a stack trace in a bug report can be read.
const common = { absWorkingDir: root, outdir, bundle: true, metafile: true, minifySyntax: true, minifyWhitespace: true, lineLimit: 500 };
const forNode = {
  ...common,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  external: ['vscode'],
  // The ES module of web-tree-sitter needs import.meta, and jsonc-parser's UMD build hides its imports from a bundler.
  alias: { 'web-tree-sitter': require.resolve('web-tree-sitter'), 'jsonc-parser': require.resolve('jsonc-parser/lib/esm/main.js') },
};

/** Node reads all of a bundle at every start, so the large libraries that most runs never call get files of their own. */
const librariesApart = {
  name: 'libraries-apart',
  setup(plugins) {
    plugins.onResolve({ filter: /^vscode-languageserver(\/node)?$/ }, () => ({ path: './protocol.js', external: true }));
    plugins.onResolve({ filter: /^\.\/encodings\.js$/, namespace: 'on-demand' }, ({ path }) => ({ path, external: true }));
    plugins.onResolve({ filter: /^iconv-lite$/ }, ({ path }) => ({ path, namespace: 'on-demand' }));
    plugins.onLoad({ filter: /./, namespace: 'on-demand' }, () => ({
      contents: "export default new Proxy({}, { get: (_, name) => require('./encodings.js')[name] });",
    }));
  },
};

async function configJsonSchema() {
  const { outputFiles } = await build({ ...forNode, entryPoints: ['server/src/workspace/config/config-schema.ts'], format: 'esm', write: false });
  const module = await import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
  return `${JSON.stringify(module.configJsonSchema(), undefined, 2)}\n`;
}

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find(entry => /^(licen[cs]e|copying)/i.test(entry));
  if (!file) throw new Error(`${name} is bundled but has no licence file`);
  return `${name} ${version} (${license})\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
}

function bundledLicences(results) {
  const inputs = results.flatMap(result => Object.keys(result.metafile.inputs));
  const folders = inputs.flatMap(input => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []).map(folder => resolve(root, folder));
  return [...new Set([grammarPackage, ...folders].map(licenceOf))].sort().join(`\n${'-'.repeat(80)}\n\n`);
}

const bundles = [
  { ...forNode, entryPoints: { cli: 'server/src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' }, plugins: [librariesApart] },
  { ...forNode, entryPoints: { worker: 'server/src/workspace/threads/worker.ts' }, plugins: [librariesApart] },
  { ...forNode, entryPoints: { protocol: 'vscode-languageserver/node', encodings: 'iconv-lite' } },
  { ...forNode, entryPoints: { extension: 'client/src/extension.ts' } },
  { ...common, entryPoints: { graph: 'client/webview/main.ts' }, platform: 'browser', target: 'es2022', format: 'iife' },
];

mkdirSync(outdir, { recursive: true });
const results = await Promise.all(bundles.map(bundle => build(bundle)));
chmodSync(join(outdir, 'cli.js'), 0o755);
copyFileSync(require.resolve('web-tree-sitter/web-tree-sitter.wasm'), join(outdir, 'web-tree-sitter.wasm'));
copyFileSync(join(grammarPackage, 'tree-sitter-cpp.wasm'), join(outdir, 'tree-sitter-cpp.wasm'));
writeFileSync(join(outdir, 'ownlint.schema.json'), await configJsonSchema());
writeFileSync(join(outdir, 'THIRD-PARTY-LICENSES.txt'), bundledLicences(results));
