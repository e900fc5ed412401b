import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const DEBIAN_PACKAGES = { rg: 'ripgrep', nvim: 'neovim', ninja: 'ninja-build', setfattr: 'attr', getfattr: 'attr' };

export function findTool(name) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]).find(existsSync);
}

/** Whether all are installed. If not, says how to get them, or in CI throws. */
export function hasTools(purpose, ...names) {
  const missing = names.filter((name) => !findTool(name));
  if (missing.length === 0) return true;
  const advice = `apt-get install ${missing.map((name) => DEBIAN_PACKAGES[name] ?? name).join(' ')}`;
  if (process.env.CI) throw new Error(`Cannot run ${purpose} without ${missing.join(', ')}: ${advice}`);
  console.warn(`Skipping ${purpose}. To run them: ${advice}`);
  return false;
}
