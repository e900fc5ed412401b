import { type FSWatcher, watch } from 'node:fs';
import { isNamedLikeBuildFolder } from '../workspace/build-settings/build-folders';
import { isConfigurationInput } from '../workspace/config/configuration';
import { statsOf } from '../workspace/disk';
import { childOf, folderOf, foldersUpFrom, isUntitled, isWithin } from '../workspace/paths';
import type { DiskEvent } from '../workspace/types';

/** A save is several events: truncate and write, or write and rename. */
const SETTLE_MS = 25;
/** Far more than the open files of a session need, and far fewer than the system allows. */
const MOST_FOLDERS = 2000;

/**
 * Watches what the client does not: everything for one that cannot watch, and files outside its folders for one that can.
 * It covers the folder of each file that was read, and for configuration those above it, never a whole tree.
 */
export class DiskWatcher {
  onEvents: (events: DiskEvent[]) => void = () => undefined;
  private readonly wanted = new Map<string, 'sources' | 'configuration'>();
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly settingsFiles = new Set<string>();
  private readonly pending = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly clientWatches: (folder: string) => boolean,
    private readonly warn: (message: string) => void,
  ) {}

  get isFull(): boolean {
    return this.wanted.size > MOST_FOLDERS;
  }

  cover(file: string): void {
    const folder = folderOf(file);
    if (isUntitled(file) || this.wanted.get(folder) === 'sources') return;
    this.wanted.set(folder, 'sources');
    this.want(foldersUpFrom(folder).flatMap((above) => [above, childOf(above, 'build')]));
  }

  /** Covers a file of the build, which need not be there yet, nor need its folder. */
  coverSettings(file: string): void {
    this.settingsFiles.add(file);
    this.want(foldersUpFrom(folderOf(file)));
  }

  /** Delivers what has been heard, without waiting for it to settle. */
  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const paths = [...this.pending];
    this.pending.clear();
    if (paths.length === 0) return;
    // A watcher stays with the folder that it started on, even when another takes its name.
    for (const folder of this.wanted.keys()) {
      if (!paths.some((path) => isWithin(path, folder))) continue;
      this.stop(folder);
      this.start(folder);
    }
    this.onEvents(paths.map((path) => ({ path, kind: statsOf(path) ? 'changed' : 'deleted' })));
  }

  clear(): void {
    for (const folder of this.wanted.keys()) this.stop(folder);
    this.wanted.clear();
    this.settingsFiles.clear();
    this.pending.clear();
  }

  private want(folders: readonly string[]): void {
    for (const folder of folders) {
      if (!this.wanted.has(folder)) this.wanted.set(folder, 'configuration');
      this.start(folder);
    }
  }

  private start(folder: string): void {
    if (this.watchers.has(folder) || this.clientWatches(folder) || !statsOf(folder)?.isDirectory()) return;
    try {
      const watcher = watch(folder, { persistent: false }, (_kind, name) => name && this.heard(folder, childOf(folder, name)));
      this.watchers.set(
        folder,
        watcher.on('error', () => this.stop(folder)),
      );
    } catch (error) {
      if (this.wanted.get(folder) === 'sources') this.warn(`Changes in ${folder} will not be noticed: ${String(error)}`);
    }
  }

  private stop(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  private heard(folder: string, path: string): void {
    const bearsOnSettings = isConfigurationInput(path) || this.settingsFiles.has(path) || isNamedLikeBuildFolder(path);
    if (this.wanted.get(folder) !== 'sources' && !bearsOnSettings && !this.wanted.has(path)) return;
    this.pending.add(path);
    this.timer ??= setTimeout(() => this.flush(), SETTLE_MS);
  }
}
