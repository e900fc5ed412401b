import { homedir } from 'node:os';
import picomatch from 'picomatch';
import { loadFile } from '../disk';
import { absolutePath, childOf, folderOf, resolveFrom } from '../paths';

/** Git's own bound on includes of includes. */
const MAX_INCLUDE_DEPTH = 10;
const LINE =
  /^[ \t]*(?:\[([\w.-]+)(?:[ \t]+"((?:\\.|[^"\\\n])*)")?\][ \t]*)?(?:([\w-]+)[ \t]*(?:=((?:"(?:\\.|[^"\\\n])*"|\\.|[^#;\r\n])*))?)?/gm;

export const userGitFolder = (): string => absolutePath(`${process.env.XDG_CONFIG_HOME || `${homedir()}/.config`}/git`);

/** A path as git's configuration spells it. */
export const gitPath = (folder: string, written: string): string =>
  resolveFrom(
    folder,
    written.replace(/^~(?=\/|$)/, () => homedir()),
  );

function appliesTo(condition: string, gitFolder: string, file: string): boolean {
  const [, anyCase, written] = /^gitdir(\/i)?:(.+)/.exec(condition) ?? [];
  if (written === undefined) return false;
  const anchored = /^(~?\/|\.\/|\w:)/.test(written) ? gitPath(folderOf(file), written) : `**/${written.replace(/\/$/, '')}`;
  return picomatch(written.endsWith('/') ? `${anchored}/**` : anchored, { dot: true, nocase: anyCase !== undefined })(gitFolder);
}

function readInto(values: Map<string, string>, file: string, gitFolder: string, depth: number): void {
  let [section, subsection] = ['', ''];
  for (const [, heading, subheading = '', name, written = 'true'] of (loadFile(file).text ?? '').matchAll(LINE)) {
    if (heading !== undefined) [section, subsection] = [heading.toLowerCase(), subheading];
    if (name === undefined) continue;
    const key = `${section}.${name.toLowerCase()}`;
    const value = written.trim().replace(/\\(.)|"/g, '$1');
    const isInclude = key === 'include.path' || (key === 'includeif.path' && appliesTo(subsection, gitFolder, file));
    if (isInclude && depth < MAX_INCLUDE_DEPTH) readInto(values, gitPath(folderOf(file), value), gitFolder, depth + 1);
    else if (subsection === '') values.set(key, value);
  }
}

/** The system's, the user's and the repository's settings, by keys such as `core.excludesfile`. */
export function readGitConfig(gitFolder: string, commonFolder: string): Map<string, string> {
  const { GIT_CONFIG_NOSYSTEM, GIT_CONFIG_SYSTEM = '/etc/gitconfig', GIT_CONFIG_GLOBAL } = process.env;
  const user = GIT_CONFIG_GLOBAL === undefined ? [childOf(userGitFolder(), 'config'), `${homedir()}/.gitconfig`] : [GIT_CONFIG_GLOBAL];
  const values = new Map<string, string>();
  for (const file of [...(GIT_CONFIG_NOSYSTEM ? [] : [GIT_CONFIG_SYSTEM]), ...user, childOf(commonFolder, 'config')]) {
    readInto(values, absolutePath(file), gitFolder, 0);
  }
  return values;
}
