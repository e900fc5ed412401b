/** What the cells of a container say about its elements. A cell says that a pointer was put in, and not where it now is. */
import { ELEMENT, exactElement, FIRST_ELEMENT } from '../heap/chains';
import type { InstructionOf, Machine } from '../heap/machine';
import { cellsUnder, escape } from '../heap/memory';
import { elementIn } from '../heap/objects';
import { isBacking, isConcrete, type Path, type Term } from '../heap/terms';
import { altered, forEachRef, ref, type Ref, type Value } from '../heap/values';

/** The containers that some path of a run has taken single elements out of. */
const thinned = new WeakMap<Machine, Set<Term>>();

export function isThinned(m: Machine, { region, path }: Ref): boolean {
  return thinned.get(m)?.has(region.concat(path)) === true;
}

/** Some element has left, and we cannot tell which. With `destroys`, it may have been one that owns something. */
export function doubtElements(m: Machine, address: Ref, destroys = true): void {
  const held = cellsUnder(m.state, address).filter(([path]) => path.has(ELEMENT) && !isBacking(path));
  if (held.length === 0) return;
  thinned.set(m, (thinned.get(m) ?? new Set<Term>()).add(address.region.concat(address.path)));
  for (const [path, value] of held) {
    if (value.kind === 'closure' || (destroys && value.kind === 'ref' && value.holds)) escape(m, value);
    const { cells } = m.state.edit(address.region);
    if (value.kind === 'closure') cells.delete(path);
    else if (value.kind === 'ref' && value.stored && cells.get(path) === value) cells.set(path, altered(value, { stored: undefined }));
  }
}

/** Whether it refers to what has ended by itself or has moved. What was freed by hand often stays listed on purpose. */
function isSpoilt(m: Machine, value: Value): boolean {
  let spoilt = false;
  forEachRef(value, ({ region, stale, holds }) => {
    const death = isConcrete(region) ? m.state.regions.get(region)?.death : undefined;
    spoilt ||= !holds && (stale !== undefined || (death !== undefined && death.cause !== 'release'));
  });
  return spoilt;
}

/**
 * Puts a spoilt pointer that the container holds in the element that is being reached, where that element must be such a one:
 * a walk meets them all, the first that was added is at the front, and otherwise all must be spoilt.
 */
export function showSpoiltElement(m: Machine, { type, role, member }: InstructionOf<'container'>, address: Ref, reached: Ref): void {
  const target = isConcrete(address.region) && role !== 'end' && !isThinned(m, address) ? elementIn(address, reached) : undefined;
  if (!target) return;
  const held = cellsUnder(m.state, address).filter(
    ([path, value]) =>
      path.length >= target.length &&
      elementIn(address, ref(address.region, path)) &&
      !isBacking(path) &&
      (value.kind === 'ref' || value.kind === 'closure'),
  );
  const isSpoiltCell = ([, value]: [Path, Value]): boolean => isSpoilt(m, value);
  const found = held.find(isSpoiltCell);
  if (!found || held.some(([path]) => path.isWithin(target))) return;
  const isFront = !type.row.keys && (target.step === exactElement(0) || (role === 'end-element' && member.end === 'front'));
  if (target.step !== FIRST_ELEMENT && !(isFront && found === held[0]) && !held.every(isSpoiltCell)) return;
  const [path, value] = found;
  m.state.edit(address.region).cells.set(target.concat(path, target.length), value);
}
