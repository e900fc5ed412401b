// Runs the editor suite against the packaged extension: node test/editor/run.mjs [--dist DIR] [--grep TITLE]
// OWNLINT_EDITOR=vscode or code-server chooses the editor. By default it is VS Code, where there is a display and it can be downloaded.
import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { format, parseArgs } from 'node:util';
import { prepareCodeServer, withWorkbench } from './code-server/workbench.mjs';
import { playMemoryScenes } from './memory-scenes.mjs';
import { root, withPackage } from './sandbox.mjs';
import { playScenes } from './scenes.mjs';

/** The suite reports through the workbench's internals, so a broken hook would otherwise hang for ever. */
const SUITE_TIMEOUT_MS = 20 * 60_000;

const { values } = parseArgs({ options: { dist: { type: 'string', default: join(root, 'dist') }, grep: { type: 'string', default: '' } } });

async function findVSCode() {
  const choice = process.env.OWNLINT_EDITOR;
  if (choice === 'vscode') return downloadAndUnzipVSCode();
  if (choice && choice !== 'code-server') throw new Error(`OWNLINT_EDITOR is '${choice}', but must be vscode or code-server`);
  if (choice || (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)) return undefined;
  return downloadAndUnzipVSCode().catch((error) => console.warn(`VS Code could not be downloaded (${error.message}), so code-server is used.`));
}

async function runInVSCode(vscodeExecutablePath, profile, workspace, extensionTestsPath) {
  const install = [...profile.args, '--install-extension', profile.vsix];
  execFileSync(resolveCliPathFromVSCodeExecutablePath(vscodeExecutablePath), install, { shell: process.platform === 'win32' });
  await runTests({ vscodeExecutablePath, extensionDevelopmentPath: profile.installedExtension(), extensionTestsPath, launchArgs: [workspace, ...profile.args] });
}

function runInCodeServer(profile, workspace, extensionTestsPath) {
  return withWorkbench(profile, { trusted: true }, async ({ page, open }) => {
    let finish;
    const finished = new Promise((resolve) => finish = resolve);
    setTimeout(finish, SUITE_TIMEOUT_MS, 'a time-out').unref();
    await page.exposeFunction('codeAutomationExit', finish);
    await page.exposeFunction('codeAutomationLog', (_level, args) => {
      const line = format(...args);
      if (!/^(Resolv|Creating a socket|Ignoring fetching|\[Service Worker|ChatSessionStore|Updating additional)/.test(line)) console.log(line);
    });
    await open({ workspace }, { extensionDevelopmentPath: profile.installedExtension(), extensionTestsPath });
    const outcome = await finished;
    if (outcome !== 0) throw new Error(`The editor suite ended with ${outcome}`);
  });
}

const vscode = await findVSCode();
if (vscode || prepareCodeServer()) {
  // Under the project, where Mocha is found.
  const suite = join(root, '.cache/editor-suite.cjs');
  await build({
    entryPoints: [join(import.meta.dirname, 'suite/index.mjs')], outfile: suite, bundle: true, platform: 'node', packages: 'external',
    define: { 'process.env.ONLY_TITLES': JSON.stringify(values.grep) },
  });
  await withPackage(values.dist, async (createProfile) => {
    const profile = createProfile('suite');
    for (const folder of ['app', 'library']) profile.write(`${folder}/.gitignore`, '');
    const workspace = profile.write('test.code-workspace', { folders: [{ path: 'app' }, { path: 'library' }] });
    await (vscode ? runInVSCode(vscode, profile, workspace, suite) : runInCodeServer(profile, workspace, suite));
    if (vscode || values.grep) return;
    await playScenes(createProfile);
    await playMemoryScenes(createProfile);
  });
}
