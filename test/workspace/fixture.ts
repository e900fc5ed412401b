import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { FileStore } from '../../server/src/workspace/file-store';
import { WorkspaceHost } from '../../server/src/workspace/host';
import { normalizePath } from '../../server/src/workspace/paths';

export const LEAK = 'void f(bool early) {\n  char* buf = new char[8];\n  if (early) return;\n  delete[] buf;\n}\n';

export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2));
  }
}

/** A folder with these files, which lasts as long as the test. An object is written as JSON. */
export function folderWith(files) {
  const root = normalizePath(realpathSync(mkdtempSync(join(tmpdir(), 'ownlint test '))));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}

export function hostWith(files, setup = (root) => ({ roots: [{ path: root }] })) {
  const root = folderWith(files);
  const store = new FileStore();
  const host = new WorkspaceHost(store, setup(root));
  const short = (path) => path?.slice(root.length + 1);
  return { root, store, host, short, at: (name) => `${root}/${name}` };
}

/** Enough source for a check to use several threads: programs with a header each, and a leak through it. */
export function largeProject() {
  const padding = `// ${'padding '.repeat(12)}\n`.repeat(200);
  return Object.fromEntries(Array.from({ length: 40 }, (_, index) => [
    [`part${index}/make.h`, 'inline char* make() { return new char[8]; }\n'],
    [`part${index}/use.cpp`, `#include "make.h"\n${padding}void use() {\n  char* buf = make();\n  buf[0] = 0;\n}\n${LEAK}`],
  ]).flat());
}
