// npm runs this after `npm install` in a clone, before `npm pack`, and when it installs from a git URL.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = dirname(fileURLToPath(import.meta.url));
const { npm_config_global_prefix: globalPrefix, npm_execpath: npm, _PACOTE_NO_PREPARE_: gitUrlBeingPrepared } = process.env;

/**
 * For `npm install -g GIT_URL`, npm clones to a temporary folder and installs there, but passes `-g` on. That inner run
 * fetches no build tools, and links the clone where the package belongs, so that the package would vanish with the clone.
 */
function unlinkTemporaryClone() {
  const installed = join(globalPrefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'ownlint');
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink() || realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

if (!existsSync(join(root, 'node_modules/esbuild'))) {
  const flags = ['--global=false', '--location=project', '--prefix', root, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  execFileSync(process.execPath, [npm, 'install', '--no-save', ...flags], { cwd: root, stdio: 'inherit' });
}
await import('./esbuild.mjs');
if (gitUrlBeingPrepared && globalPrefix) unlinkTemporaryClone();
