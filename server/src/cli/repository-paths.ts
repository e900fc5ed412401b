import { repositoriesAround } from '../workspace/git/repository';
import { absolutePath, isWithin, relativePath } from '../workspace/paths';
import { spelledUnder } from '../workspace/project/own-files';

/** What GitHub takes paths to start from: the root of the repository around the working directory, or else that directory. */
export function sourceRoot(): string {
  const here = absolutePath('.');
  return repositoriesAround(here).find(({ isSubmodule }) => !isSubmodule)?.root ?? here;
}

/** A path that enters the root through a link is spelled without it. */
export function pathFromRoot(root: string, path: string): string {
  return relativePath(root, isWithin(root, path) ? path : (spelledUnder(root, path) ?? path));
}
