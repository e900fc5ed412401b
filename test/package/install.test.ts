import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';
import { builtProduct, REPOSITORY } from '../cli/command';
import { folderWith, largeProject, LEAK } from '../workspace/fixture';
import { committed, copyOfSources, env, install, INSTALL_TIMEOUT_MS, run } from './sources';

/** The registry has Node itself, as a package for each platform. */
const NODE_PACKAGE = `node-${process.platform}-${process.arch}`;
const hasNodePackages = process.platform === 'linux';

async function firstDiagnostics(command, environment) {
  const server = spawn(command, ['lsp', '--stdio'], { env: environment, stdio: ['pipe', 'pipe', 'inherit'] });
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

async function expectToWork(command, environment = env) {
  const { status, stderr } = spawnSync(command, ['check', '--format=concise', '--jobs=2'], { cwd: folderWith(largeProject()), env: environment, encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, 'Checked 80 files: 80 warnings.\n']);
  expect((await firstDiagnostics(command, environment)).map((diagnostic) => diagnostic.code)).toContain('memory-leak');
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

/** The environment with these packages installed and first on the path. */
function withTools(...packages) {
  const tools = folderWith({ 'package.json': {} });
  install(tools, ...packages);
  return { ...env, PATH: join(tools, 'node_modules/.bin') + delimiter + env.PATH };
}

test('a git URL installs globally and works', async () => {
  const prefix = folderWith({});
  install(prefix, '--global', '--prefix', prefix, '--allow-git=root', `git+${pathToFileURL(committed(copyOfSources()))}`);
  await expectToWork(join(prefix, 'bin/ownlint'));
}, INSTALL_TIMEOUT_MS);

test.runIf(hasNodePackages)('the step of the GitHub Actions example installs with npm 12', async () => {
  const [, step] = /run: (npm install .*)/.exec(readFileSync(join(REPOSITORY, 'docs/ci.md'), 'utf8'));
  const environment = { ...withTools(`${NODE_PACKAGE}@24.23.0`, 'npm@12.2.3'), RUNNER_TEMP: folderWith({}), npm_config_prefer_offline: 'true' };
  const script = `npm --version && ${step.replace('OWNLINT_URL#COMMIT', `${pathToFileURL(committed(copyOfSources()))}#HEAD`)}`;
  expect(spawnSync('bash', ['-c', script], { cwd: folderWith({}), env: environment, encoding: 'utf8' }))
    .toMatchObject({ status: 0, stdout: expect.stringMatching(/^12\./) });
  await expectToWork(join(environment.RUNNER_TEMP, 'node_modules/.bin/ownlint'), environment);
}, INSTALL_TIMEOUT_MS);

const { folder: built } = builtProduct();

test.runIf(hasNodePackages).each(['20.20.2', '22.24.0', '24.23.0'])('runs on Node %s with nothing but its own output', async (version) => {
  const environment = withTools(`${NODE_PACKAGE}@${version}`);
  const options = { env: environment, encoding: 'utf8' };
  expect(spawnSync('node', ['--version'], options).stdout).toBe(`v${version}\n`);
  await expectToWork(join(built, 'cli.js'), environment);
  // The server and a run over many files each set flags of their own.
  expect(spawnSync(join(built, 'cli.js'), ['lsp'], { ...options, input: '' }).stderr).toBe('');
  const many = folderWith(Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`${index}.cpp`, ''])));
  expect(spawnSync(join(built, 'cli.js'), ['check', many], options).stderr).toBe('Checked 500 files: no findings.\n');
}, INSTALL_TIMEOUT_MS);
