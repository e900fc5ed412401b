import type { FileReport } from './analysis-api';
import { loadFile, type FileFailure } from './disk';
import { remember } from './remember';

/** Each file's current text: a draft of fixes in progress wins over a buffer, and a buffer over the disk. */
export class FileStore {
  readonly buffers = new Map<string, string>();
  private readonly drafts = new Map<string, string>();
  private readonly disk = new Map<string, string | FileFailure>();

  read(path: string): string | undefined {
    const content = this.contentOf(path);
    return typeof content === 'string' ? content : undefined;
  }

  /** `read`, for a text that is not worth keeping. */
  peek(path: string): string | undefined {
    return this.lastRead(path) ?? loadFile(path).text;
  }

  /** `read`, without going to the disk. */
  lastRead(path: string): string | undefined {
    const content = this.drafts.get(path) ?? this.buffers.get(path) ?? this.disk.get(path);
    return typeof content === 'string' ? content : undefined;
  }

  failureOf(path: string): FileFailure | undefined {
    const content = this.contentOf(path);
    return typeof content === 'string' ? undefined : content;
  }

  /** The report on a file that has no text. */
  reportUnread(path: string): FileReport {
    const span = { file: { path, text: '' }, start: 0, end: 0, inMacro: false };
    const reason = this.failureOf(path)?.reason ?? 'it cannot be read';
    return { findings: [], skipped: [{ span, cause: 'limit', reason }], bodies: 0, missingIncludes: [] };
  }

  setBuffer(path: string, text: string): void {
    this.buffers.set(path, text);
    // The buffer may be saved at any time, and not every client says so.
    this.disk.delete(path);
  }

  closeBuffer(path: string): void {
    this.buffers.delete(path);
  }

  setDraft(path: string, text: string | undefined): void {
    if (text === undefined) this.drafts.delete(path);
    else this.drafts.set(path, text);
  }

  forget(path: string): void {
    this.disk.delete(path);
  }

  forgetAllBut(kept: ReadonlySet<string> = new Set()): void {
    for (const path of this.disk.keys()) if (!kept.has(path)) this.disk.delete(path);
  }

  private contentOf(path: string): string | FileFailure {
    return (
      this.drafts.get(path) ??
      this.buffers.get(path) ??
      remember(this.disk, path, () => {
        const loaded = loadFile(path);
        return loaded.failure ?? loaded.text;
      })
    );
  }
}
