import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findTool, hasTools } from '../system-tools.mjs';

const here = (path) => join(import.meta.dirname, path);
const CHROMIUM_FLAGS = [
  '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update', '--disable-sync',
];
const SERVER_FLAGS = ['--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-telemetry', '--disable-update-check', '--disable-proxy'];

/** Installs code-server if its lockfile is new. False when a system tool is missing. */
export function prepareCodeServer() {
  if (!hasTools('the editor tests', 'chromium', 'rg', 'g++', 'make', 'python3')) return false;
  const installed = here('node_modules/.installed-lock.json');
  if (!existsSync(installed) || !readFileSync(installed).equals(readFileSync(here('package-lock.json')))) {
    console.log('Installing code-server, which takes about a minute.');
    execFileSync('bash', [here('setup.sh')], { stdio: 'inherit' });
  }
  return true;
}

function addressOf(server) {
  let output = '';
  return new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (chunk) => {
        const address = /listening on (http:\S+)/.exec(output += chunk)?.[1];
        if (address) resolve(address);
      });
    }
    server.on('exit', () => reject(new Error(`code-server ended:\n${output}`)));
  });
}

/** Installs the profile's .vsix, and gives `use` the workbench in headless Chromium, on loopback only. */
export async function withWorkbench(profile, { trusted, page: pageOptions }, use) {
  const { chromium } = await import('playwright-core');
  const home = join(profile.folder, 'home');
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: home, XDG_CONFIG_HOME: home, XDG_CACHE_HOME: home };
  // Inside a VS Code terminal, this would send the command to that window.
  delete env.VSCODE_IPC_HOOK_CLI;
  const args = [here('node_modules/code-server/out/node/entry.js'), '--config', join(home, 'config.yaml'), ...profile.args];
  execFileSync(process.execPath, [...args, '--install-extension', profile.vsix], { env });

  const server = spawn(process.execPath, [...args, ...SERVER_FLAGS, ...trusted ? ['--disable-workspace-trust'] : []], { env, detached: true });
  const stopServer = () => server.exitCode === null && process.kill(-server.pid, 'SIGTERM');
  // It leads a process group of its own, which Ctrl+C does not reach. Playwright turns that signal into an exit.
  process.once('exit', stopServer);
  let browser;
  try {
    const address = await addressOf(server);
    browser = await chromium.launch({ executablePath: findTool('chromium'), args: CHROMIUM_FLAGS });
    const page = await browser.newPage(pageOptions);
    await page.route((url) => url.protocol.startsWith('http') && url.hostname !== '127.0.0.1', (route) => route.abort());
    const open = (target, paths) => {
      const payload = Object.entries(paths).map(([key, path]) => [key, `vscode-remote://${new URL(address).host}${path}`]);
      return page.goto(`${address}?${new URLSearchParams({ ...target, payload: JSON.stringify(payload) })}`);
    };
    return await use({ page, open });
  } finally {
    await browser?.close();
    process.off('exit', stopServer);
    if (stopServer()) await once(server, 'exit');
  }
}
