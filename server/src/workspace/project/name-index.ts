import { append } from '../../program/symbols';
import { editBetween } from '../../syntax/text-edit';
import { hashName, type NameSummary, type Relation, summarizeNames } from './name-scan';
import { remember } from '../remember';

const RELATIONS: readonly Relation[] = ['mentions', 'derivesFrom', 'defines'];

/** For a list of files, those that hold each name. */
type FilesByName = WeakMap<readonly string[], Map<number, string[]>>;

/** An edit has its piece scanned again, and each piece is searched by itself. */
const PIECE_LENGTH = 16_000;

function holds(pieces: readonly NameSummary[], relation: Relation, hash: number): boolean {
  for (const piece of pieces) if (piece[relation].includes(hash)) return true;
  return false;
}

/** Up to the text's end, or to where `known` has the pieces that follow. */
function summarize(text: string, from = 0, known?: ReadonlyMap<number, readonly NameSummary[]>): NameSummary[] {
  const pieces: NameSummary[] = [];
  for (let start = from; start < text.length;) {
    const rest = known?.get(start);
    if (rest) return pieces.concat(rest);
    const piece = summarizeNames(text, start, (end) => end - start >= PIECE_LENGTH || known?.has(end) === true);
    pieces.push(piece);
    start += piece.length;
  }
  return pieces;
}

function summarizeAgain(before: string, pieces: readonly NameSummary[], text: string): NameSummary[] {
  const edit = editBetween(before, text);
  const leading: NameSummary[] = [];
  const trailing = new Map<number, readonly NameSummary[]>();
  let [start, from] = [0, 0];
  pieces.forEach((piece, index) => {
    if (start > edit.end) trailing.set(start + edit.growth, pieces.slice(index));
    start += piece.length;
    if (start >= edit.start) return;
    leading.push(piece);
    from = start;
  });
  return leading.concat(summarize(text, from, trailing));
}

/** Finds files by the names in their text. A file is scanned when a search first covers it. */
export class NameIndex {
  private readonly summaries = new Map<string, NameSummary[]>();
  private lastEdited: { path: string; text: string } | undefined;
  /** For the names asked about: all mentions would take too much memory. */
  private mentions: FilesByName = new WeakMap();
  private readonly inverses: Record<'derivesFrom' | 'defines', FilesByName> = { derivesFrom: new WeakMap(), defines: new WeakMap() };
  private readonly asked: Record<Relation, Set<number>> = { mentions: new Set(), derivesFrom: new Set(), defines: new Set() };

  constructor(private readonly read: (path: string) => string | undefined) {}

  /** Those of the sorted `files`, and `near` even if it is none of them, that stand in this relation to the name. */
  search(relation: Relation, name: string, files: readonly string[], near: string): readonly string[] {
    // `~Node` is found as `Node`, and every operator as `operator`.
    const hash = hashName(/^operator\b/.test(name) ? 'operator' : name.replace(/^~/, ''));
    this.asked[relation].add(hash);
    const found = relation === 'mentions' ? this.mentioning(files, hash) : (this.inverse(relation, files).get(hash) ?? []);
    return found.includes(near) || !holds(this.summaryOf(near), relation, hash) ? found : [...found, near].sort();
  }

  /** Takes in a file's new text, and tells whether any answer given so far is now out of date. */
  update(path: string, text = ''): boolean {
    const before = this.summaries.get(path);
    if (!before) return false;
    const after = this.lastEdited?.path === path ? summarizeAgain(this.lastEdited.text, before, text) : summarize(text);
    this.summaries.set(path, after);
    this.lastEdited = { path, text };
    const changed = [...before.filter((piece) => !after.includes(piece)), ...after.filter((piece) => !before.includes(piece))];
    const differences = (relation: Relation, matters: (hash: number) => boolean): number[] =>
      changed.flatMap((piece) =>
        piece[relation].filter((hash) => matters(hash) && holds(before, relation, hash) !== holds(after, relation, hash)),
      );
    const isStale = RELATIONS.some((relation) => differences(relation, (hash) => this.asked[relation].has(hash)).length > 0);
    if (isStale) this.mentions = new WeakMap();
    for (const relation of ['derivesFrom', 'defines'] as const) {
      if (differences(relation, () => true).length > 0) this.inverses[relation] = new WeakMap();
    }
    return isStale;
  }

  /** Call when whoever asked has forgotten the answers too. */
  forgetAnswers(): void {
    this.mentions = new WeakMap();
    for (const relation of RELATIONS) this.asked[relation].clear();
  }

  private mentioning(files: readonly string[], hash: number): string[] {
    const known = remember(this.mentions, files, () => new Map<number, string[]>());
    return remember(known, hash, () => files.filter((file) => holds(this.summaryOf(file), 'mentions', hash)));
  }

  private inverse(relation: keyof NameIndex['inverses'], files: readonly string[]): Map<number, string[]> {
    return remember(this.inverses[relation], files, () => {
      const holders = new Map<number, string[]>();
      for (const file of files)
        for (const hash of new Set(this.summaryOf(file).flatMap((piece) => piece[relation]))) append(holders, hash, file);
      return holders;
    });
  }

  private summaryOf(path: string): NameSummary[] {
    return remember(this.summaries, path, () => summarize(this.read(path) ?? ''));
  }
}
