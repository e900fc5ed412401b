/** The life of variables and temporaries, and copies and moves between objects. */
import { statusFieldsOf } from '../../contracts/classes';
import { allFieldsOf, holdsPointers, lineageOf, perClass, specialMemberOf, writtenDestructorOf } from '../../program/classes';
import { ownType } from '../../program/names';
import type { Program } from '../../program/program';
import { isObjectType, type SmartType, type Type } from '../../program/types';
import type { Span } from '../../syntax/tree';
import type { Emptying, Loss } from '../facts';
import { spell } from '../spelling';
import { BACKING, ELEMENT, FIELD, fieldAtEnd, fieldStep, isElementStep, SIZE } from './chains';
import type { InstructionOf, Machine } from './machine';
import { cellsUnder, clear, contentName, escape, forget, load, peek, setBacking, unsettleElements, write } from './memory';
import { nameObject } from './pointers';
import type { Region } from './region';
import { destroy, dropOwner, hasWrittenDestructor, wrongRelease } from './release';
import { flagOf } from './state';
import { isBacking, isConstant, isHeap, isInput, isStack, RECEIVER, WHOLE, type Path } from './terms';
import { altered, inside, isZero, NOT_ZERO, ref, ZERO, type Closure, type Ref, type Value } from './values';

/** Dead variables are swept up after about this many. */
const SWEEP_INTERVAL = 4;

export function declareObject(m: Machine, { to, type, local, isTemporary, isBlank }: InstructionOf<'declare'>): Ref {
  const address = ref(m.terms.at('stack', m.moment()));
  m.state.regions.delete(address.region);
  const region = m.state.edit(address.region);
  region.type = type;
  region.local = local;
  region.isCounter = m.activation.graph.slots[to]?.isCounter;
  region.isArray = type.kind === 'array';
  region.declared = m.place(local?.nameSpan);
  if (isBlank && (type.kind === 'pointer' || type.kind === 'class' || (type.kind === 'array' && type.of.kind === 'pointer'))) {
    region.cells.set(WHOLE.plus(BACKING), { kind: 'wild', declared: region.declared });
  }
  if (isTemporary) m.state.frame.temporaries = [...m.state.frame.temporaries, { address, type }];
  return address;
}

export function endLife(m: Machine, address: Value | undefined, type: Type, cause: Loss['cause'], mayBePointedAt: boolean): void {
  const { state } = m;
  const found = address?.kind === 'ref' && isStack(address.region) ? state.regions.get(address.region) : undefined;
  if (!found || address?.kind !== 'ref' || found.death) return;
  const name = found.local?.name ?? '';
  const { destroyed } = found;
  if (destroyed) {
    m.report(
      { kind: 'double-free', death: { place: destroyed, cause: 'release', by: 'destructor' }, viaDestructor: true },
      name,
      destroyed,
    );
    forget(m, address);
  } else if (isObjectType(type)) {
    destroy(m, address, type, cause, name);
  }
  if (found.escaped) m.services.library.deleteChildren(m, address.region);
  clear(m, address, cause);
  if (mayBePointedAt || isObjectType(type)) {
    state.edit(address.region).death = { place: m.place(), cause: found.local ? 'scope' : 'temporary', by: name };
    if (state.regions.all.length % SWEEP_INTERVAL === 0) state.dirty = true;
  } else {
    state.regions.delete(address.region);
  }
}

export function endStatement(m: Machine, cause: Loss['cause']): void {
  for (let last = m.state.frame.temporaries.at(-1); last; last = m.state.frame.temporaries.at(-1)) {
    endLife(m, last.address, last.type, cause, true);
    m.state.frame.temporaries = m.state.frame.temporaries.slice(0, -1);
  }
  const { frame } = m.state;
  if (frame.values.length === 0) return;
  if (frame.values.some((value) => value?.kind === 'ref' && isHeap(value.region) && !value.path.has(FIELD))) m.state.dirty = true;
  frame.values = [];
}

/** `object.~T()`. */
export function destroyByHand(m: Machine, address: Ref, type: Type): void {
  const isVariable =
    isStack(address.region) &&
    address.path === WHOLE &&
    m.state.regions.get(address.region)?.type?.kind === type.kind &&
    !m.state.regions.get(address.region)?.escaped;
  destroy(m, address, type, 'free');
  forget(m, address);
  if (isVariable && ownsMemory(m.program, type)) m.state.edit(address.region).destroyed = m.place();
}

function ownsMemory(program: Program, type: Type): boolean {
  if (type.kind !== 'class') return type.kind === 'container' && type.family !== 'array';
  const destructor = writtenDestructorOf(program, type.info);
  const definition = destructor && program.definitionOf(destructor);
  const words = definition && program.bodyOf(definition)?.words();
  // A destructor that clears what it frees can run twice.
  const frees = words !== undefined && (words.has('delete') || words.has('free')) && !words.has('nullptr') && !words.has('NULL');
  return frees || allFieldsOf(program, type.info).some((field) => program.fieldType(field).kind === 'container');
}

export function fill(m: Machine, address: Ref, content: InstructionOf<'fill'>['with'], type: Type): void {
  if (content === 'empty' && type.kind === 'smart')
    return write(m, address, { kind: 'null', emptying: { place: m.place(), cause: 'never-set' } });
  const whole = type.kind === 'array' && address.index === 0 ? ref(address.region, address.path.parent) : address;
  for (const [path, value] of cellsUnder(m.state, whole)) {
    m.state.edit(whole.region).cells.delete(path);
    if (!isBacking(path)) escape(m, value);
  }
  setBacking(m, whole, content === 'zero' ? ZERO : m.unknown());
  if (content === 'empty') m.state.edit(whole.region).cells.set(whole.path.plus(SIZE), ZERO);
}

export function emptied(m: Machine, cause: Emptying['cause']): Value {
  return { kind: 'null', emptying: { place: m.place(), cause } };
}

/** Gives a smart pointer a new value, and lets go of the old one. */
export function replaceOwner(m: Machine, address: Ref, type: Type, value: Value, name: string): void {
  const old = load(m, address, type);
  m.story?.stored(address, value, old, name);
  noteWritten(m, address);
  unsettleElements(m, address);
  write(m, address, value);
  dropOwner(m, old, name, type.kind === 'smart' ? type.to : undefined);
}

export function noteWritten(m: Machine, address: Ref): void {
  if (isInput(address.region)) m.inputs.written.add(address.region.concat(address.path).general);
}

export function transferObject(m: Machine, instruction: InstructionOf<'transfer'>): void {
  const { type, fromType, moves, assigns } = instruction;
  const [to, from] = [m.address(instruction.to), m.address(instruction.from)];
  if (to.region === from.region && to.path === from.path) return;
  if (type.kind === 'smart' && fromType.kind === 'smart') return transferOwner(m, to, from, type, fromType, instruction);
  if (type.kind === 'callable') return transferCallable(m, to, from, instruction);
  if (assigns && type.kind === 'container' && type.row.storage !== 'inline')
    invalidate(m, to, 'assignment', spell(instruction.target), () => true);
  const isPlain = !hasWrittenCopy(m.program, type);
  if (!isPlain) noteCopy(m, from, instruction);
  if (assigns) {
    noteWritten(m, to);
    if (isPlain) destroy(m, to, type, 'overwrite');
    else forget(m, to);
    if (type.kind === 'container' && to.region === RECEIVER) forget(m, to);
  }
  copyContents(m, to, from, isPlain, instruction);
  if (moves && type.kind === 'container') {
    m.state.replaceValues((value) => (value.kind === 'ref' && elementIn(from, value) && type.family !== 'string' ? m.unknown() : value));
    m.state.edit(from.region).cells.set(from.path.plus(SIZE), m.unknown());
    noteWritten(m, from);
  }
}

function transferCallable(m: Machine, to: Ref, from: Ref, { type, moves, target }: InstructionOf<'transfer'>): void {
  const value = peek(m.state, from);
  if (moves) write(m, from, m.unknown());
  const stamp = (capture: Closure['captures'][number]): Closure['captures'][number] =>
    capture.value.kind === 'ref'
      ? { ...capture, value: altered(capture.value, { stored: { place: m.place(), clock: m.steps } }) }
      : capture;
  replaceOwner(m, to, type, value.kind === 'closure' ? { ...value, captures: value.captures.map(stamp) } : value, spell(target));
}

function copyContents(m: Machine, to: Ref, from: Ref, isPlain: boolean, instruction: InstructionOf<'transfer'>): void {
  const { type, moves, assigns, target } = instruction;
  const name = contentName(m.state, from);
  const cells = cellsUnder(m.state, from);
  clear(m, to, 'overwrite', assigns ? spell(target) : undefined);
  unsettleElements(m, to);
  // A written copy tests like its source, but its pointers are its own.
  setBacking(m, to, ref(isPlain ? name : name.plus(m.unknown().region.as('twin'))));
  const isCopiedIntoHiding = holdsPointers(m.program, type) && isInput(name) && !(isStack(to.region) && isPlain);
  for (const names of isCopiedIntoHiding ? [m.inputs.contentsEscaped, m.copiedInputs] : []) names.add(name.general);
  for (const other of from.candidates ?? []) forget(m, ref(other));
  if (from.path.has(ELEMENT) && holdsPointers(m.program, type)) escape(m, from);
  for (const cell of cells) copyCell(m, to, from, cell, isPlain, instruction);
  const holdsSomething = cells.some(
    ([path, value]) =>
      !isBacking(path) && value.kind !== 'int' && value.kind !== 'null' && !(value.kind === 'ref' && isConstant(value.region)),
  );
  if (!isPlain && (holdsSomething || (moves && !isStack(from.region)))) forget(m, from);
}

function copyCell(
  m: Machine,
  to: Ref,
  from: Ref,
  [path, value]: [Path, Value],
  isPlain: boolean,
  { type, moves }: InstructionOf<'transfer'>,
): void {
  if (value.kind === 'wild' && isBacking(path)) return;
  const isTracked = value.kind === 'closure' || (value.kind === 'ref' && !isBacking(path) && !isConstant(value.region));
  if (!isPlain && isTracked) {
    const isStatus = type.kind === 'class' && statusFieldsOf(m.program, type.info).some((field) => field === fieldAtEnd(path));
    if (isStatus && flagOf(m.state, value) === NOT_ZERO) write(m, ref(to.region, to.path.concat(path, from.path.length)), NOT_ZERO);
    return;
  }
  write(m, ref(to.region, to.path.concat(path, from.path.length), to.candidates), value);
  if (moves && isTracked && (value.kind === 'closure' || value.holds || type.kind === 'container'))
    m.state.edit(from.region).cells.delete(path);
}

/** Whether copying or destroying runs written code, so that the cells' meaning is the class's own affair. */
function hasWrittenCopy(program: Program, type: Type): boolean {
  if (type.kind === 'container') return hasWrittenCopy(program, type.element);
  if (type.kind === 'pair') return hasWrittenCopy(program, type.first) || hasWrittenCopy(program, type.second);
  return type.kind === 'class' && classHasWrittenCopy(program, type.info);
}

const classHasWrittenCopy = perClass(
  (program, info) =>
    hasWrittenDestructor(program, ownType(info)) ||
    lineageOf(program, info).some((part) =>
      (['copy-constructor', 'copy-assignment', 'move-constructor'] as const).some((kind) => {
        const member = specialMemberOf(program, part, kind);
        return member !== undefined && !member.declaration.special;
      }),
    ),
);

/** Whether the copy does harm is for the class's facts to say, later. */
function noteCopy(m: Machine, from: Ref, { type, moves, assigns, elided, subject }: InstructionOf<'transfer'>): void {
  if (elided || m.activation.depth > 0 || type.kind !== 'class') return;
  const pointers = allFieldsOf(m.program, type.info).filter((field) => m.program.fieldType(field).kind === 'pointer');
  const isEmpty =
    pointers.length > 0 && pointers.every((field) => isZero(load(m, inside(from, fieldStep(field)), m.program.fieldType(field))));
  if (!isEmpty) m.copies.push({ type, moves, assigns, place: m.place(), subject: spell(subject) });
}

function transferOwner(
  m: Machine,
  to: Ref,
  from: Ref,
  type: SmartType,
  fromType: SmartType,
  { moves, assigns, subject, target, elided }: InstructionOf<'transfer'>,
): void {
  let value = load(m, from, fromType);
  const takes = type.family !== 'weak' && (moves || fromType.family === 'auto');
  if (takes) {
    noteWritten(m, from);
    write(m, from, emptied(m, moves ? 'moved' : 'copied'));
  }
  if (value.kind === 'null' && elided) value = { kind: 'null' };
  if (value.kind === 'ref' && value.holds) {
    const id = value.keeps ?? value.region;
    const region = m.state.regions.get(id);
    const isTemporary = isStack(from.region) && !isInVariable(m, from);
    if (!isTemporary && !elided && type.family !== 'weak') m.story?.note(id, { kind: takes ? 'moved' : 'shared' });
    if (region && fromType.family !== 'shared' && fromType.family !== 'weak') readopt(m, region, type, subject);
    if (region?.allocation && isInVariable(m, to)) nameObject(m, id, spell(target));
    value = heldAs(m, value, type, fromType);
  }
  if (assigns) return replaceOwner(m, to, type, value, spell(target));
  m.story?.stored(to, value, undefined, spell(target));
  write(m, to, value);
}

function isInVariable(m: Machine, address: Ref): boolean {
  return m.state.regions.get(address.region)?.local !== undefined;
}

/** The pointer as a smart pointer of `type` holds it. A weak one may have expired. */
function heldAs(m: Machine, pointer: Ref, type: SmartType, fromType: SmartType): Ref {
  const { allocation, death } = m.state.regions.get(pointer.keeps ?? pointer.region) ?? {};
  if (fromType.family === 'weak' && type.family === 'shared' && (!allocation || death)) return m.unknown();
  return altered(pointer, { holds: type.family === 'auto' ? 'unique' : type.family });
}

/** An object passes from its sole owner to a smart pointer of `type`, which may delete it as another class. */
function readopt(m: Machine, { id, allocation, adoption, unsure, name }: Region, type: SmartType, subject: Span): void {
  if (!allocation || !adoption) return;
  const as = type.family === 'shared' ? adoption.as : type.to;
  const wrong =
    as !== adoption.as &&
    !type.deleter &&
    !unsure &&
    wrongRelease(m.program, allocation, { deallocator: adoption.deallocator, smart: type }, as);
  if (wrong && wrong.kind === 'sliced-delete') m.reportLater(wrong, name ?? spell(subject), id);
  m.state.edit(id).adoption = { ...adoption, smart: type, as };
}

/** Marks the pointers, references and iterators into a container that `affects` picks. */
export function invalidate(
  m: Machine,
  container: Ref,
  operation: string,
  name: string,
  affects: (element: Path, pointer: Ref) => boolean,
): void {
  const stale = { by: m.place(), operation, container: name };

  m.state.replaceValues((value) => {
    const element = value.kind === 'ref' && !value.stale ? elementIn(container, value) : undefined;
    return element && value.kind === 'ref' && affects(element, value) ? altered(value, { stale }) : value;
  });
}

/** Exchanges two objects of one type. */
export function swap(m: Machine, first: Ref, second: Ref, type: Type): void {
  if (!isObjectType(type) || type.kind === 'smart') {
    const [a, b] = [load(m, first, type), load(m, second, type)];
    for (const [address, value] of [
      [first, b],
      [second, a],
    ] as const) {
      noteWritten(m, address);
      unsettleElements(m, address);
      write(m, address, value);
    }
    return;
  }
  for (const address of [first, second]) {
    m.state.replaceValues((value) => (value.kind === 'ref' && elementIn(address, value) ? m.unknown() : value));
    forget(m, address);
  }
}

/** The element of the container that a pointer points at or into. */
export function elementIn(container: Ref, pointer: Ref): Path | undefined {
  const element = pointer.region === container.region ? pointer.path.prefix(container.path.length + 1) : undefined;
  return element?.parent === container.path && isElementStep(element.step) ? element : undefined;
}
