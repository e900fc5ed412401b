/** Finds the moments that a finding's trace passes through. */
import type { Fault } from '../../engine/facts';
import type { Snapshot } from '../../engine/pictures/snapshot';
import type { Finding, TraceStep } from '../../rules/finding';
import type { Span } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import type { TourStop } from './picture';

function pathTo(last: Snapshot): Snapshot[] {
  const path: Snapshot[] = [];
  for (let step: Snapshot | undefined = last; step; step = step.previous) path.push(step);
  return path.reverse();
}

/** Those before the innermost statement that holds the span. */
function snapshotsAt(snapshots: readonly Snapshot[], span: Span): Snapshot[] {
  const around = snapshots.filter(({ at, isExit }) => !isExit && at.file === span.file && encloses(at, span));
  const size = Math.min(...around.map(({ at }) => at.end - at.start));
  return around.filter(({ at }) => at.end - at.start === size);
}

function hasDanglingPointer({ objects }: Snapshot): boolean {
  const isGone = (id: number): boolean => objects.some((object) => object.id === id && object.fate === 'gone');
  return objects.some(({ cells }) => cells.some(({ content }) => content.kind === 'pointer' && (content.isStale || isGone(content.to))));
}

/** The first snapshot in which the leaked objects are lost; for other faults, the one just before it goes wrong. */
function climaxOf(snapshots: readonly Snapshot[], fault: Fault): Snapshot | undefined {
  const agreement = ({ decisions }: Snapshot): number =>
    fault.decisions.filter((wanted) => decisions.some(({ condition, holds }) => condition === wanted.condition && holds === wanted.holds))
      .length;
  const isLeaked = (site: Span | undefined): boolean =>
    fault.kind === 'leak' ? site === fault.allocation.place.site : fault.kind === 'cycle';
  const afterLoss = snapshots.filter(({ objects }) => objects.some(({ fate, site }) => fate === 'lost' && isLeaked(site)));
  const firstLosses = afterLoss.filter(({ previous }) => !previous || !afterLoss.includes(previous));
  const there = snapshotsAt(snapshots, fault.place.site);
  const isAboutResult = fault.kind === 'unreleased-member' || fault.kind === 'dropped' || fault.kind === 'bypassed';
  const after = isAboutResult ? snapshots.filter(({ previous }) => previous && there.includes(previous)) : [];
  const score = (snapshot: Snapshot): number => 2 * agreement(snapshot) + Number(hasDanglingPointer(snapshot));
  return [firstLosses, after, there].find(({ length }) => length > 0)?.toSorted((a, b) => score(b) - score(a))[0];
}

export function tourOf(snapshots: readonly Snapshot[], { span, trace, message }: Finding, fault: Fault): TourStop[] {
  const climax = climaxOf(snapshots, fault);
  if (!climax) return [];
  const path = pathTo(climax);
  const isAtAllocation = fault.kind === 'leak' && span === fault.allocation.place.site;
  const steps: TraceStep[] = isAtAllocation ? [{ span, message: 'allocated here' }, ...trace] : trace;
  // Each step shows the memory that its statement leaves.
  const stops = steps.flatMap((step): TourStop[] => {
    const before = snapshotsAt(snapshots, step.span).findLast((snapshot) => snapshot !== climax && path.includes(snapshot));
    const after = before && path[path.indexOf(before) + 1];
    const isTheLoss = after === climax && fault.kind === 'leak' && fault.losses.some(({ place }) => place.site === step.span);
    return after && !isTheLoss ? [{ moment: snapshots.indexOf(after), place: step.span, message: step.message }] : [];
  });
  const place = fault.kind === 'leak' ? (fault.losses[0]?.place.site ?? span) : span;
  return [...stops.sort((a, b) => a.moment - b.moment), { moment: snapshots.indexOf(climax), place, message }];
}
