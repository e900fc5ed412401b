// Packs a build into a .vsix: node client/package.mjs [--dist DIR] [--out FILE]
import { createVSIX } from '@vscode/vsce';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';

const root = resolve(import.meta.dirname, '..');
const { values } = parseArgs({
  options: { dist: { type: 'string', default: join(root, 'dist') }, out: { type: 'string', default: join(root, 'ownlint.vsix') } },
});
const SHIPPED = ['LICENSE', 'client/media', 'client/walkthrough', 'docs/images', 'examples/tour.cpp'];
const PAGES = ['README.md', 'CHANGELOG.md'];

/** The editor's extension page takes only images and links that are on the web, so images go and links become text. */
function selfContained(markdown) {
  return markdown
    .replace(/!\[[^\]]*\]\((?!https:)[^)]+\)\n*|<img [^>]*src="(?!https:)[^>]*>/g, '')
    .replace(/```[^]*?```|`[^`\n]*`|(?<!!)\[([^\][]+)\]\((?!\w+:|#)[^)]+\)/g, (whole, text) => text ?? whole);
}

// The npm package and the extension share a manifest but not their files, so the extension is put together apart.
const stage = mkdtempSync(join(tmpdir(), 'ownlint-vsix-'));
try {
  cpSync(values.dist, join(stage, 'dist'), { recursive: true });
  for (const path of SHIPPED) cpSync(join(root, path), join(stage, path), { recursive: true });
  for (const page of PAGES.filter((name) => existsSync(join(root, name)))) {
    writeFileSync(join(stage, page), selfContained(readFileSync(join(root, page), 'utf8')));
  }
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  writeFileSync(join(stage, 'package.json'), JSON.stringify({ ...manifest, files: ['**'], scripts: undefined, devDependencies: undefined }));
  await createVSIX({ cwd: stage, packagePath: resolve(values.out), dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
