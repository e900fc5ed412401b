import { diffLines } from 'diff';
import type { SourceFile } from '../../syntax/tree';
import { Lines } from '../../workspace/lines';
import { remember } from '../../workspace/remember';
import { originalOnDisk } from './write-fixes';

/** For each line of `from`, its line in `to`. Lines that were changed count on from where the change starts. Both start at 1. */
function lineMap(from: string, to: string): number[] {
  const map = [0];
  let line = 1;
  for (const { added, removed, count } of diffLines(from.replace(/\r\n?/g, '\n'), to.replace(/\r\n?/g, '\n'))) {
    for (let index = 0; !added && index < count; index++) map.push(line + index);
    if (!removed) line += count;
  }
  return map;
}

/** Numbers lines as they were before any fix, so that a place has one name whichever fixes have been applied. */
export class FirstLines {
  private readonly firstTexts = new Map<string, string>();
  private readonly latest = new Map<string, { lines: Lines; map: number[] }>();

  lineOf({ path, text }: SourceFile, offset: number): number {
    const first = remember(this.firstTexts, path, () => originalOnDisk(path)?.text ?? text);
    if (this.latest.get(path)?.lines.text !== text) this.latest.delete(path);
    const { lines, map } = remember(this.latest, path, () => ({ lines: new Lines(text), map: lineMap(text, first) }));
    return map[lines.lineAt(offset)] ?? map.length;
  }

  /** Where such a line is in the file as it is saved now. */
  presentLine(path: string, firstLine: number): number {
    return lineMap(this.firstTexts.get(path) ?? '', originalOnDisk(path)?.text ?? '')[firstLine] ?? firstLine;
  }
}
