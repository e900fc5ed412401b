import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';
import { REPOSITORY } from '../cli/command';
import { folderWith, largeProject, LEAK } from '../workspace/fixture';

/** Installing from git fetches the build's tools first. */
const INSTALL_TIMEOUT_MS = 600_000;

/** Without what an enclosing `npm test` or git hook has set for its own project. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(GIT_|npm_(package|lifecycle|config_(local_)?prefix))/.test(name)));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const install = (cwd, ...args) => run(cwd, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...args);

/** The working tree as a fresh clone would have it, so that nothing is built in the checkout itself. */
function copyOfSources() {
  const copy = folderWith({});
  const files = run(REPOSITORY, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name !== '' && existsSync(join(REPOSITORY, name)))) cpSync(join(REPOSITORY, file), join(copy, file));
  return copy;
}

async function firstDiagnostics(command) {
  const server = spawn(command, ['lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });
  const published = new Promise((resolve) => connection.onNotification('textDocument/publishDiagnostics', resolve));
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  await connection.sendNotification('initialized', {});
  await connection.sendNotification('textDocument/didOpen', { textDocument: { uri: 'untitled:a', languageId: 'cpp', version: 1, text: LEAK } });
  return (await published).diagnostics;
}

async function expectToWork(command) {
  const { status, stderr } = spawnSync(command, ['check', '--format=concise', '--jobs=2'], { cwd: folderWith(largeProject()), encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, 'Checked 80 files: 80 warnings.\n']);
  expect((await firstDiagnostics(command)).map((diagnostic) => diagnostic.code)).toContain('memory-leak');
}

test('the packed archive installs globally, with no dependency, and works', async () => {
  const sources = copyOfSources();
  symlinkSync(join(REPOSITORY, 'node_modules'), join(sources, 'node_modules'));
  run(sources, 'npm', 'pack');
  const prefix = folderWith({});
  install(prefix, '--global', '--prefix', prefix, join(sources, readdirSync(sources).find((name) => name.endsWith('.tgz'))));
  const installed = join(prefix, 'lib/node_modules/ownlint');
  expect(existsSync(join(installed, 'node_modules'))).toBe(false);
  expect(readFileSync(join(installed, 'dist/THIRD-PARTY-LICENSES.txt'), 'utf8')).toMatch(/^tree-sitter-cpp .*\n\n.*MIT/m);
  await expectToWork(join(prefix, 'bin/ownlint'));
}, INSTALL_TIMEOUT_MS);

test.each(['in a project', 'globally'])('a git URL installs %s and works', async (where) => {
  const sources = copyOfSources();
  run(sources, 'git', 'init');
  run(sources, 'git', 'add', '.');
  run(sources, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false', 'commit', '-m', 'Sources');
  const target = folderWith({ 'package.json': {} });
  install(target, ...where === 'globally' ? ['--global', '--prefix', target] : [], `git+${pathToFileURL(sources)}`);
  await expectToWork(join(target, where === 'globally' ? 'bin/ownlint' : 'node_modules/.bin/ownlint'));
}, INSTALL_TIMEOUT_MS);
