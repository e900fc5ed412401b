import { realPathOf } from '../disk';
import { childOf, compareText, isC, isCpp } from '../paths';
import { isTooBroad, type Layout } from './project-root';

export interface Crawl {
  /** Sorted. */
  files: string[];
  /** They are not checked, but tell which headers are also read as C. */
  cSources: string[];
  /** Folders that could not be read, each with the cause. */
  unreadable: Map<string, string>;
  /** False when the crawl stopped at its limit, or stayed out of subfolders. */
  complete: boolean;
}

/** Finds the C++ files under a folder, shallow ones first. Like git, it follows no link to a folder, so it cannot loop. */
export function crawl(layout: Layout, root: string, maxEntries = Infinity): Crawl {
  const files: string[] = [];
  const cSources: string[] = [];
  const links: string[] = [];
  const unreadable = new Map<string, string>();
  const descends = !isTooBroad(root);
  const queue = [root];
  let seen = 0;
  for (const folder of queue) {
    if (seen > maxEntries) break;
    const { entries, failure } = layout.folders.list(folder);
    if (failure !== undefined) unreadable.set(folder, failure);
    seen += entries.size;
    for (const { name, isFolder, isLink } of [...entries.values()].sort((a, b) => compareText(a.name, b.name))) {
      const isWanted = isFolder ? descends && !isLink : isCpp(name) || isC(name);
      const list = isFolder ? queue : isC(name) ? cSources : isLink ? links : files;
      if (isWanted && !layout.isIgnored(folder, name, isFolder)) list.push(childOf(folder, name));
    }
  }
  return {
    files: [...files, ...linksToOtherFiles(links, files, root)].sort(),
    cSources,
    unreadable,
    complete: descends && seen <= maxEntries,
  };
}

function linksToOtherFiles(links: readonly string[], files: readonly string[], root: string): string[] {
  if (links.length === 0) return [];
  const realRoot = childOf(realPathOf(root), '');
  const known = new Set(files.map((file) => realRoot + file.slice(childOf(root, '').length)));
  return links.filter((link) => {
    const target = realPathOf(link);
    return !known.has(target) && known.add(target);
  });
}
