/** Which pointers, references and iterators a change to a container spoils. That depends on how it stores its elements. */
import { constructorsOf, writtenDestructorOf } from '../../program/classes';
import type { ContainerType, Type } from '../../program/types';
import { END_ELEMENT, FIRST_ELEMENT, isElementStep, opaqueStep, PAIR_FIRST, PAIR_SECOND, type Step } from '../heap/chains';
import type { Machine } from '../heap/machine';
import { elementIn } from '../heap/objects';
import { WHOLE, type Path } from '../heap/terms';
import { altered, inside, int, numberOf, type Invalidation, type Ref } from '../heap/values';

/** A container that is being changed. */
export interface ContainerChange {
  type: ContainerType;
  address: Ref;
  /** The operation and the container, as a message names them. */
  name: string;
  subject: string;
}

type Affects = (element: Path, pointer: Ref) => boolean;

/** How many more elements are known to fit. */
const SPARE = opaqueStep('(spare)');

export const EVERY_ELEMENT: Affects = () => true;

function invalidation(m: Machine, { type, name, subject }: ContainerChange): Invalidation {
  const by = m.place();
  // The value in an `optional` is not moved but destroyed, like what a smart pointer lets go of.
  return {
    by,
    operation: name,
    container: subject,
    death: type.family === 'optional' ? { place: by, cause: 'owner', by: subject } : undefined,
  };
}

export function spoil(m: Machine, change: ContainerChange, affects: Affects): void {
  const stale = invalidation(m, change);
  m.state.replaceValues((value) => {
    const element = value.kind === 'ref' && !value.stale ? elementIn(change.address, value) : undefined;
    return element && value.kind === 'ref' && affects(element, value) ? altered(value, { stale }) : value;
  });
}

/** Pointers and references stay good. An iterator is told from them by the type of the variable that holds it. */
function spoilIterators(m: Machine, change: ContainerChange): void {
  const stale = invalidation(m, change);
  for (const { id, type, cells } of m.state.regions.all.slice()) {
    const value = type?.kind === 'iterator' ? cells.get(WHOLE) : undefined;
    if (value?.kind === 'ref' && !value.stale && elementIn(change.address, value))
      m.state.edit(id).cells.set(WHOLE, altered(value, { stale }));
  }
}

/** Whether what `steps` lead to from an element stays in place when the element is moved: it lies in a buffer or node of its own. */
function survivesMove(m: Machine, type: Type, [step, ...rest]: readonly Step[]): boolean {
  if (!step) return false;
  if (type.kind === 'container' && isElementStep(step)) {
    // A short string lies in the string itself, and a vector copies deques, whose move may throw.
    if (type.row.storage === 'inline') return survivesMove(m, type.element, rest);
    return type.row.origin === 'qt' || (type.family !== 'string' && type.row.storage !== 'blocks');
  }
  if (type.kind === 'pair') return survivesMove(m, step === PAIR_FIRST ? type.first : step === PAIR_SECOND ? type.second : type, rest);
  if (type.kind !== 'class' || step.kind !== 'field' || !step.field) return type.kind === 'unknown' && rest.some(isElementStep);
  // A class with a destructor and no constructor from an rvalue is copied.
  const moves = constructorsOf(type.info).some(({ declaration }) =>
    declaration.parameters.some(({ type: of }) => of.kind === 'reference' && of.rvalue),
  );
  return (moves || !writtenDestructorOf(m.program, type.info)) && survivesMove(m, m.program.fieldType(step.field), rest);
}

function moved(m: Machine, { type }: ContainerChange, affects: Affects): Affects {
  return (element, pointer) => affects(element, pointer) && !survivesMove(m, type.element, pointer.path.steps.slice(element.length));
}

function indexAt(step: Step | undefined): number | undefined {
  return step === FIRST_ELEMENT ? 0 : step?.kind === 'element' && typeof step.at === 'number' ? step.at : undefined;
}

/** The elements that are known to lie at or after a position. */
function from(position: Path): Affects {
  const start = indexAt(position.step);
  return (element) =>
    element === position || element.step === END_ELEMENT || start === 0 || (indexAt(element.step) ?? -1) >= (start ?? Infinity);
}

export function setSpare(m: Machine, address: Ref, count: number | undefined): void {
  const { cells } = m.state.edit(address.region);
  if (count === undefined) cells.delete(address.path.plus(SPARE));
  else cells.set(address.path.plus(SPARE), int(count));
}

export function spareOf(m: Machine, address: Ref): number | undefined {
  const cell = m.state.regions.get(address.region)?.cells.get(inside(address, SPARE).path);
  // A count that a call has made us forget cannot convict.
  return cell && (numberOf(cell) ?? 1);
}

/** The elements may all have moved. */
export function reallocated(m: Machine, change: ContainerChange): void {
  if (change.type.row.storage === 'contiguous') spoil(m, change, moved(m, change, EVERY_ELEMENT));
  if (change.type.row.storage === 'buckets' || change.type.row.storage === 'blocks') spoilIterators(m, change);
}

/** Elements are added: at `position` if that is in the middle. With `fits`, the container is known to have room. */
export function grown(m: Machine, change: ContainerChange, fits: boolean, position?: Path): void {
  const { storage, origin } = change.type.row;
  const isInside = position !== undefined && position.step !== END_ELEMENT;
  if (!fits)
    m.noteDeed(change.address.region.concat(change.address.path), change.subject, { how: 'grown', type: change.type, name: change.name });
  if (!fits || storage === 'blocks') reallocated(m, change);
  else if (storage === 'contiguous' && isInside) spoil(m, change, moved(m, change, from(position)));
  if (storage === 'blocks' && origin !== 'qt' && isInside && position.step !== FIRST_ELEMENT)
    spoil(m, change, moved(m, change, EVERY_ELEMENT));
}

/** The element at `position` is erased, and in a contiguous container those after it move up. */
export function erased(m: Machine, change: ContainerChange, position: Path): void {
  // A pointer from `data()` stands for the buffer, which stays where it is.
  const follows: Affects = (element, pointer) => pointer.index === undefined && from(position)(element, pointer);
  if (change.type.row.storage === 'contiguous') spoil(m, change, moved(m, change, follows));
  spoil(m, change, (element) => element === position);
}
