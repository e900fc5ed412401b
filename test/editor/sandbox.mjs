import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');

const QUIET = {
  'workbench.startupEditor': 'none', 'workbench.enableExperiments': false, 'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'telemetry.telemetryLevel': 'off', 'update.mode': 'none', 'extensions.autoCheckUpdates': false, 'extensions.ignoreRecommendations': true,
  'git.enabled': false, 'chat.disableAIFeatures': true, 'json.schemaDownload.enable': false, 'files.autoSave': 'off', 'files.hotExit': 'off',
};

/** Packs the build in `dist`, and gives `use` a way to make scratch editor profiles for it. All are removed afterwards. */
export async function withPackage(dist, use) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'ownlint-')));
  try {
    const vsix = join(scratch, 'ownlint.vsix');
    execFileSync(process.execPath, [join(root, 'client/package.mjs'), '--dist', dist, '--out', vsix], { stdio: ['ignore', 'ignore', 'inherit'] });
    return await use((name, settings) => createProfile(join(scratch, name), vsix, settings));
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

function createProfile(folder, vsix, settings) {
  function write(name, content) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
    return path;
  }
  write('data/User/settings.json', { ...QUIET, ...settings });
  const extensions = join(folder, 'extensions');
  return {
    folder, vsix, write,
    args: ['--user-data-dir', join(folder, 'data'), '--extensions-dir', extensions],
    installedExtension: () => join(extensions, readdirSync(extensions).find((name) => name.startsWith('ownlint.'))),
  };
}
