import type * as z from 'zod';
import { type Folders, loadFile, statsOf } from '../disk';
import { readJsonFile } from '../json-file';
import { childOf } from '../paths';
import { remember } from '../remember';
import type { ConfigProblem } from '../types';

/** Reads the build's files, and keeps note of each that was looked for, so that a change to it can be followed. */
export class SettingsFiles {
  readonly problems: ConfigProblem[] = [];
  private readonly sought = new Set<string>();
  private readonly texts = new Map<string, string>();

  constructor(
    readonly folders: Folders,
    private readonly onSought?: (file: string) => void,
  ) {}

  wasSought(file: string): boolean {
    return this.sought.has(file);
  }

  exists(file: string): boolean {
    this.note(file);
    return statsOf(file)?.isFile() ?? false;
  }

  /** The files of the folder whose names match. */
  named(folder: string, pattern: RegExp): string[] {
    const entries = [...this.folders.list(folder).entries.values()];
    return entries
      .filter(({ name, isFolder }) => !isFolder && pattern.test(name))
      .map(({ name }) => childOf(folder, name))
      .sort();
  }

  /** With `\n` line ends; empty for a file that cannot be read. */
  text(file: string): string {
    this.note(file);
    return remember(this.texts, file, () => (loadFile(file).text ?? '').replace(/\r\n?/g, '\n'));
  }

  /** A broken file is passed over with a notice, since a build may be writing it, unless the user asked for it by name. */
  json<Value>(file: string, schema: z.ZodType<Value>, isRequired = false): Value | undefined {
    this.note(file);
    const { value, problem } = readJsonFile(file, schema);
    if (problem) this.problems.push(isRequired ? problem : { ...problem, isPassedOver: true });
    return value;
  }

  private note(file: string): void {
    if (!this.sought.has(file)) this.onSought?.(file);
    this.sought.add(file);
  }
}
