/** The memory of the function at the cursor, moment by moment. */
import type { Decision } from '../../engine/facts';
import type { Snapshot } from '../../engine/pictures/snapshot';
import { useTableOf } from '../../flow/uses/table';
import { append } from '../../program/symbols';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import type { ParsedFile, Span } from '../../syntax/tree';
import { functionAround } from '../locate';
import { shortText } from '../prose';
import { contains } from '../scene';
import { boxesOf } from './boxes';
import { withRunsFolded } from './fold';
import type { Film, Moment } from './picture';
import { tourOf } from './tour';

/** In a longer function, a film has this many statements on either side of the cursor. */
const STATEMENTS_AROUND = 60;

/** The latest conditions are enough to tell paths apart. */
const MAX_CONDITIONS = 3;

function turnOf(snapshot: Snapshot): number {
  let turn = 1;
  for (let earlier = snapshot.previous; earlier; earlier = earlier.previous) if (earlier.at === snapshot.at && !snapshot.isExit) turn++;
  return turn;
}

/** What this path has decided and some other at the same place has not, and in a loop, which turn it is. */
function pathWords(snapshot: Snapshot, peers: readonly Snapshot[]): string {
  const isShared = ({ condition, holds }: Decision, index: number): boolean =>
    peers.every(({ decisions }) => decisions[index]?.condition === condition && decisions[index].holds === holds);
  const own = snapshot.decisions.filter((decision, index) => peers.length === 1 || !isShared(decision, index));
  const conditions = own.slice(-MAX_CONDITIONS).map(({ condition, holds }) => `${shortText(condition)} is ${holds}`);
  const turn = peers.some((peer) => turnOf(peer) > 1) ? [`turn ${turnOf(snapshot)}`] : [];
  const words = [...turn, ...(conditions.length > 0 ? [`when ${conditions.join(', then ')}`] : [])].join(', ');
  return words || (peers.length > 1 ? `path ${peers.indexOf(snapshot) + 1}` : '');
}

function momentsOf({ program }: Context, snapshots: readonly Snapshot[]): Moment[] {
  const indexes = new Map(snapshots.map((snapshot, index) => [snapshot, index]));
  const byPlace = new Map<Span, Snapshot[]>();
  for (const snapshot of snapshots) append(byPlace, snapshot.at, snapshot);
  return snapshots.map((snapshot, index) => {
    const { at, isExit, previous, objects } = snapshot;
    const peers = byPlace.get(at)?.filter((peer) => peer.isExit === isExit) ?? [];
    // A path that was merged into another goes on as that one, unless it ended there.
    const merged = isExit ? undefined : snapshots.slice(index).find((later) => later.at.start >= at.end);
    const next = snapshots.find((later) => later.previous === snapshot) ?? merged;
    return {
      place: at,
      isExit,
      path: pathWords(snapshot, peers),
      previous: previous && indexes.get(previous),
      next: next && indexes.get(next),
      alternatives: peers.flatMap((peer) => indexes.get(peer) ?? []),
      boxes: withRunsFolded(boxesOf(program, objects)),
    };
  });
}

/** Before the first statement on the cursor's line or after it. Among paths, one that loses an object comes first. */
function startOf(moments: readonly Moment[], { source: { text } }: ParsedFile, offset: number): number {
  const lineStart = text.lastIndexOf('\n', offset - 1) + 1;
  const byStart = moments.toSorted((a, b) => a.place.start - b.place.start || Number(a.isExit) - Number(b.isExit));
  const around = byStart.filter(({ place }) => place.start <= offset && offset <= place.end).at(-1);
  const isPlain = around && (around.place.start >= lineStart || !text.slice(around.place.start, around.place.end).includes('{'));
  const chosen = isPlain
    ? byStart.find(({ place }) => place === around.place)
    : (byStart.find(({ place }) => place.start >= lineStart) ?? byStart.at(-1));
  const losing = chosen?.alternatives.find((index) => moments[index]?.boxes.some(({ state }) => state === 'lost'));
  return losing ?? (chosen ? moments.indexOf(chosen) : 0);
}

/** With a finding, the film is of the function in which that goes wrong. Nothing where there is no pointer to draw. */
export function filmAt(context: Context, file: ParsedFile, cursor: number, finding?: Finding): Film | undefined {
  const { program, engine } = context;
  const fault = finding && 'always' in finding.cause ? finding.cause : undefined;
  const offset = fault?.place.site.start ?? cursor;
  const fn = fault?.fn ?? functionAround(program, file, offset);
  const bound = fn && program.bind(fn);
  if (!fn || !bound || 'failure' in bound) return undefined;
  const lambda = [...bound.lambdas.keys()].findLast(({ body }) => contains(body, offset));
  const statements = useTableOf(program, bound).statements.filter(({ kind }) => kind !== 'block');
  const middle = Math.max(
    0,
    statements.findLastIndex(({ start }) => start <= offset),
  );
  const [from = 0, to = Infinity] = [statements[middle - STATEMENTS_AROUND]?.start, statements[middle + STATEMENTS_AROUND]?.start];
  // The head of a loop or a branch is one step with its statement.
  const inHeads = new Set<Span>(statements.flatMap((statement) => ('init' in statement && statement.init) || []));
  const isWanted = (at: Span): boolean => from <= at.start && at.start <= to && !('statements' in at) && !inHeads.has(at);
  const snapshots = engine.snapshotsOf(fn, lambda, isWanted);
  const moments = momentsOf(context, snapshots?.all ?? []);
  if (!snapshots || moments.every(({ boxes }) => boxes.length === 0)) return undefined;
  const tour = finding && fault ? tourOf(snapshots.all, finding, fault) : [];
  return {
    title: `${program.qualifiedName(fn)}()`,
    moments,
    start: tour[0]?.moment ?? startOf(moments, file, offset),
    tour,
    caveat: snapshots.isComplete ? undefined : 'Some paths or turns of a loop are not shown.',
  };
}
