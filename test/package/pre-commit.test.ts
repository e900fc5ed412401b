import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { HEADER_EXTENSIONS, SOURCE_EXTENSIONS } from '../../server/src/workspace/paths';
import { hasTools } from '../editor/system-tools.mjs';
import { folderWith, LEAK } from '../workspace/fixture';
import { committed, copyOfSources, env, INSTALL_TIMEOUT_MS, run } from './sources';

const C_LEAK = 'static void f(int early) {\n  void* p = malloc(8);\n  if (early) return;\n  free(p);\n}\n';

test.runIf(hasTools('the test of the pre-commit hook', 'pre-commit'))('the hook installs from a git URL, and checks all C++ files and no C', () => {
  const hooks = committed(copyOfSources());
  const cpp = [...SOURCE_EXTENSIONS, ...HEADER_EXTENSIONS, 'C'].map((extension) => `leak.${extension}`).sort();
  const project = committed(folderWith({
    '.pre-commit-config.yaml': {
      repos: [{ repo: pathToFileURL(hooks).href, rev: run(hooks, 'git', 'rev-parse', 'HEAD').trim(), hooks: [{ id: 'ownlint', args: ['--format=concise'] }] }],
    },
    ...Object.fromEntries(cpp.map((name) => [name, LEAK])),
    'lib.h': C_LEAK,
    'lib.c': `#include "lib.h"\n${C_LEAK.replace('f(', 'g(')}`,
  }));
  // With no space in its name, which the script that pre-commit puts around Node does not quote.
  const home = mkdtempSync(join(tmpdir(), 'ownlint-hooks-'));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  const { status, stdout } = spawnSync('pre-commit', ['run', '--all-files'], {
    cwd: project, encoding: 'utf8', env: { ...env, PRE_COMMIT_HOME: home, npm_config_prefer_offline: 'true' },
  });
  expect([status, stdout.match(/^\S+(?=:\d+:\d+: warning)/gm)], stdout).toEqual([1, cpp]);
}, INSTALL_TIMEOUT_MS);
