/** Folds a run of like nodes in a list into one box. */
import type { Box } from './picture';

/** A shorter run takes no more room than the box that would stand for it saves. */
const MIN_RUN = 3;

function neighboursOf(box: Box): number[] {
  return box.rows.flatMap(({ arrow }) => (arrow ? [arrow.to] : []));
}

export function withRunsFolded(boxes: readonly Box[]): Box[] {
  const byId = new Map(boxes.map((box) => [box.id, box]));
  const nextOf = (box: Box): Box | undefined => {
    const next = byId.get(box.rows.find(({ arrow }) => arrow?.course === 'across')?.arrow?.to ?? -1);
    return next?.area === 'heap' && next.title === box.title && next.state === box.state && next.note === box.note ? next : undefined;
  };
  const previous = new Map(boxes.map((box) => [nextOf(box), box]));
  /** Nothing but its two neighbours has to do with it. */
  const isInner = (box: Box | undefined): box is Box => {
    const ends = box ? [previous.get(box)?.id, nextOf(box)?.id] : [undefined];
    if (!box || ends.includes(undefined)) return false;
    const holders = boxes.filter((other) => neighboursOf(other).includes(box.id)).map(({ id }) => id);
    return [...holders, ...neighboursOf(box)].every((id) => ends.includes(id));
  };
  const standIns = new Map<number, Box>();
  for (const first of boxes.filter((box) => isInner(box) && !isInner(previous.get(box)))) {
    const run = [first];
    for (let next = nextOf(first); isInner(next); next = nextOf(next)) run.push(next);
    if (run.length < MIN_RUN) continue;
    const last = run.at(-1) ?? first;
    const rows = first.rows.flatMap((row) =>
      row.arrow?.course === 'across' ? last.rows.filter(({ label }) => label === row.label) : row.arrow ? [row] : [],
    );
    const box: Box = { ...first, title: `${run.length} × ${first.title}`, state: first.state === 'live' ? 'folded' : first.state, rows };
    for (const { id } of run) standIns.set(id, box);
  }
  return [...new Set(boxes.map((box) => standIns.get(box.id) ?? box))].map((box) => ({
    ...box,
    rows: box.rows.map((row) =>
      row.arrow ? { ...row, arrow: { ...row.arrow, to: standIns.get(row.arrow.to)?.id ?? row.arrow.to } } : row,
    ),
  }));
}
