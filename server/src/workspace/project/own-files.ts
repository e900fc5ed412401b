import { realPathOf } from '../disk';
import { folderOf, isWithin, nameOf, relativePath, resolveFrom } from '../paths';
import type { Layout } from './project-root';

/** The path under the root's spelling, if the file really lies there. A file that is reached through a link must have one path. */
export function spelledUnder(root: string, path: string): string | undefined {
  const [realRoot, real] = [realPathOf(root), realPathOf(path)];
  return isWithin(realRoot, real) ? resolveFrom(root, relativePath(realRoot, real)) : undefined;
}

/**
 * Why the file is not one that the people of this project write, if so. `roots` are the folders that count as the project,
 * and `chosen` is a file that the user picked out, whose submodule then counts too.
 */
export function whyForeign(layout: Layout, path: string, roots: readonly string[], chosen: string | undefined): string | undefined {
  const reasons = roots.flatMap((root) => {
    const own = spelledUnder(root, path);
    if (own === undefined) return [];
    const folder = folderOf(own);
    if (!layout.reaching(folder).includes(root) || layout.isIgnored(folder, nameOf(own), false))
      return ['it is git-ignored, or in a hidden folder'];
    const repository = layout.repositoryOf(folder);
    const isAsked = !repository?.isSubmodule || [root, chosen].some((each) => each !== undefined && isWithin(repository.root, each));
    return [isAsked ? undefined : `it belongs to the submodule ${nameOf(repository.root)}`];
  });
  if (reasons.length === 0) return 'it lies outside the project';
  return reasons.includes(undefined) ? undefined : reasons[0];
}
