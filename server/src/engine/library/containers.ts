/** The members of containers, strings and holders: where elements live, and what becomes of them. */
import { bodiesOf } from '../../contracts/users';
import type { Argument } from '../../flow/graph';
import { leavesElements } from '../../library/classes/members';
import { holdsPointers } from '../../program/classes';
import { remembered } from '../../program/memo';
import type { Program } from '../../program/program';
import type { FieldInfo } from '../../program/symbols';
import { describeType, isObjectType, mappedType, pointeeOf, UNKNOWN, type ContainerType } from '../../program/types';
import { checkPassed, handOver, valueOf } from '../calls/opaque';
import {
  ELEMENT,
  END_ELEMENT,
  exactElement,
  fieldAtEnd,
  FIRST_ELEMENT,
  isElementStep,
  PAIR_FIRST,
  PAIR_SECOND,
  SIZE,
  spellSteps,
} from '../heap/chains';
import type { InstructionOf, Machine } from '../heap/machine';
import { aged, cellsUnder, clear, contentName, escape, forget, load, peek, setBacking, shuffleElements, write } from '../heap/memory';
import { elementIn, noteWritten } from '../heap/objects';
import { elementAt, indexOf, use } from '../heap/pointers';
import { rangeOf } from '../heap/ranges';
import { destroyElements, release } from '../heap/release';
import type { Reshaping } from '../heap/state';
import { isBacking, isHeap, isInput, isMadeFrom, isOfReceiver, WHOLE, type Path } from '../heap/terms';
import { altered, inside, int, isZero, numberOf, ref, termOf, ZERO, type Ref, type Value } from '../heap/values';
import { spell } from '../spelling';
import { invoke } from './closures';
import { doubtElements, isThinned, showSpoiltElement } from './elements';
import { erased, EVERY_ELEMENT, grown, reallocated, setSpare, spareOf, spoil, type ContainerChange } from './invalidation';

type Operation = InstructionOf<'container'>;

export function container(m: Machine, operation: Operation): void {
  const { type, role, name, subject } = operation;
  const address = m.address(operation.address);
  const isLook = role === 'more' || leavesElements(role);
  // The container may be one that we know under another name.
  if (!isLook) for (const other of address.candidates ?? []) forget(m, ref(other, address.path));
  const result = isLook ? look(m, operation, address) : alter(m, operation, { type, address, name, subject: spell(subject) });
  if (isLook && result?.kind === 'ref') showSpoiltElement(m, operation, address, result);
  const isCopied = isLook && result?.kind === 'ref' && operation.member.returns === 'element-copy';
  m.set(operation.to, isCopied ? load(m, result, operation.alternative ?? mappedType(type)) : (result ?? m.unknown()));
}

function someElement(m: Machine, address: Ref): Ref {
  return inside(address, m.unknown().region.as('named'));
}

/** The value of some element, or of some entry of a map. */
function someValue(m: Machine, address: Ref, type: ContainerType): Value {
  const element = someElement(m, address);
  return load(m, type.isMap ? inside(element, PAIR_SECOND) : element, mappedType(type));
}

function endElement(m: Machine, address: Ref, end: string): Ref {
  return inside(address, m.computed(end, [ref(contentName(m.state, address))]).as('named'));
}

/** The element that a key or an index names. */
function elementFor(m: Machine, address: Ref, key: Argument): Ref {
  const isLiteral = key.type.kind === 'pointer' && spell(key.span).startsWith('"');
  return inside(address, elementAt(isLiteral ? m.terms.named('literal', spell(key.span)) : indexOf(m, valueOf(m, key))));
}

/** Each alternative of a `variant` is a place of its own, as one ends when another begins. */
function contentOf(m: Machine, { alternative, type }: Operation, address: Ref): Ref {
  const isChosen = alternative && type.row.element;
  return inside(address, isChosen ? m.terms.named('operator', describeType(alternative)).as('named') : exactElement(0));
}

function sizeOf(m: Machine, address: Ref): Value {
  return load(m, inside(address, SIZE), UNKNOWN);
}

function look(m: Machine, operation: Operation, address: Ref): Value | undefined {
  const { type, role, args, name, member } = operation;
  const [first] = args;
  switch (role) {
    case 'at':
      return first && lookUp(m, operation, address, first);
    case 'end-element':
      return type.isMap ? inside(someElement(m, address), PAIR_SECOND) : endElement(m, address, member.end ?? name);
    case 'content':
      return contentOf(m, operation, address);
    case 'begin':
      return member.end === 'back' ? endElement(m, address, 'back') : altered(inside(address, FIRST_ELEMENT), { size: sizeOf(m, address) });
    case 'end':
      return member.end === 'front' ? undefined : inside(address, END_ELEMENT);
    case 'find':
      // What a map is asked for may turn out absent, so a later store to that key replaces nothing that we know of.
      if (type.isMap) shuffleElements(m, address);
      return first && name === 'find' && type.row.keys === 'unique' ? elementFor(m, address, first) : someElement(m, address);
    case 'data':
      return altered(inside(address, exactElement(0)), { index: 0 });
    case 'size':
      return sizeOf(m, address);
    case 'empty':
      return isEmpty(m, sizeOf(m, address));
    case 'more': {
      const cursor = first && m.value(first.register);
      return cursor?.kind === 'ref' ? cursor.size : undefined;
    }
    default:
      return query(m, operation, address);
  }
}

function query(m: Machine, { type, name, args }: Operation, address: Ref): Value {
  if (type.family === 'string') for (const argument of args) readText(m, argument);
  return ref(m.computed(name, [ref(contentName(m.state, address)), ...args.map((argument) => valueOf(m, argument))]));
}

function lookUp(m: Machine, { type, name }: Operation, address: Ref, key: Argument): Ref {
  const found = elementFor(m, address, key);
  if (!type.isMap) return found;
  const keyType = type.element.kind === 'pair' ? type.element.first : UNKNOWN;
  if (keyType.kind === 'container') readText(m, key);
  if (name === 'operator[]') {
    if (key.type.kind === 'pointer' && keyType.kind === 'pointer') write(m, inside(found, PAIR_FIRST), valueOf(m, key));
    else if (key.type.kind === 'pointer' && keyType.kind !== 'container') escape(m, valueOf(m, key));
    m.state.edit(address.region).cells.set(address.path.plus(SIZE), someSize(m));
  }
  return inside(found, PAIR_SECOND);
}

function alter(m: Machine, operation: Operation, change: ContainerChange): Value | undefined {
  const { role, args, name } = operation;
  const { type, address } = change;
  const [first] = args;
  switch (role) {
    case 'append':
    case 'emplace-append':
    case 'insert':
    case 'emplace':
      return add(m, operation, change);
    case 'erase':
    case 'pop':
    case 'remove':
    case 'take':
      return remove(m, operation, change);
    case 'clear':
      return void empty(m, change);
    case 'reserve':
    case 'shrink':
      return void reserve(m, change, first && valueOf(m, first));
    case 'resize':
      return void resize(m, operation, change);
    case 'edit-text':
    case 'trim-text':
      return editText(m, operation, change);
    case 'swap':
      return void (first && swapContainers(m, address, m.address(first.register), type));
    case 'reorder':
      for (const argument of args) invoke(m, argument);
      return void shuffleElements(m, address);
    default:
      for (const argument of args) if (argument.type.kind === 'iterator') checkPassed(m, argument);
      beforeUnknownChange(m, operation, change);
      for (const argument of args) handOver(m, argument, name, true);
      return void forget(m, address);
  }
}

/** What becomes of pointers into the container when its elements change in a way that we do not follow. */
function beforeUnknownChange(m: Machine, operation: Operation, change: ContainerChange): void {
  const { role, args, alternative } = operation;
  const { type, address } = change;
  if (role === 'extend') grown(m, change, hasRoom(m, address), positionOf(m, address, args[0]));
  if (role === 'assign' && type.family !== 'optional') spoil(m, change, (element) => element.step !== END_ELEMENT);
  if (role === 'assign' && type.family === 'optional' && alternative) replaceContent(m, operation, change);
  if (role !== 'splice') return;
  // Nodes keep their addresses, but we no longer know which container's end they share.
  const others = args.filter((argument) => argument.type.kind === 'container').map(({ register }) => m.address(register));
  const sources = others.length > 0 ? others : [address];
  m.state.replaceValues((value) => (value.kind === 'ref' && sources.some((source) => elementIn(source, value)) ? m.unknown() : value));
}

/** A value of the same type takes the old one's place, and only the buffers that the old one owned are gone. */
function replaceContent(m: Machine, operation: Operation, change: ContainerChange): void {
  const { type, address } = change;
  if (type.row.element && !operation.alternative) return;
  const kept = type.row.element && !type.alternatives ? undefined : contentOf(m, operation, address).path;
  const ownsBuffer = (operation.alternative ?? type.element).kind !== 'array';
  const isInBuffer = (element: Path, { path }: Ref): boolean =>
    ownsBuffer && path.length === element.length + 1 && isElementStep(path.step);
  spoil(m, change, (element, pointer) => element !== kept || isInBuffer(element, pointer));
}

function someSize(m: Machine): Value {
  const size = m.unknown();
  m.state.learn(size.region, { min: 1, max: Infinity });
  return size;
}

function isEmpty(m: Machine, size: Value): Value {
  if (size.kind !== 'ref') return int(Number(isZero(size)));
  return altered(ref(m.computed('empty', [size])), { negates: size });
}

function readText(m: Machine, argument: Argument): void {
  if (argument.type.kind === 'pointer' || argument.type.kind === 'view') use(m, valueOf(m, argument), argument.span, 'pass');
}

/** The container's content is no longer what it was called. */
function changed(m: Machine, address: Ref, size: Value): void {
  noteWritten(m, address);
  setBacking(m, address, ref(aged(m, contentName(m.state, address))));
  const { cells } = m.state.edit(address.region);
  cells.delete(address.path);
  cells.set(address.path.plus(SIZE), size);
}

function editText(m: Machine, { role, args }: Operation, change: ContainerChange): Value | undefined {
  for (const argument of args) readText(m, argument);
  if (role === 'edit-text') grown(m, change, hasRoom(m, change.address));
  changed(m, change.address, m.unknown());
  return undefined;
}

/** Input replaces the string's text. */
export function rewriteText(m: Machine, { register, span }: Argument, type: ContainerType, name: string): void {
  const address = m.address(register);
  grown(m, { type, address, name, subject: spell(span) }, hasRoom(m, address));
  changed(m, address, m.unknown());
}

/** Growth is taken to fit where room was reserved: on some path, or for a member by any method of its class. */
function hasRoom(m: Machine, address: Ref): boolean {
  if (m.reserved.has(address.region.concat(address.path))) return true;
  const member = fieldAtEnd(address.path);
  return member !== undefined && isReservedByOwner(m.program, member);
}

const isReservedByOwner = remembered((program: Program, { owner, name }: FieldInfo): boolean =>
  bodiesOf(program, owner).some((fn) => program.bodyOf(fn)?.words().has(name) && program.bodyOf(fn)?.words().has('reserve')),
);

function reserve(m: Machine, change: ContainerChange, wanted: Value | undefined): void {
  const { address, type } = change;
  const location = address.region.concat(address.path);
  reallocated(m, change);
  if (wanted) m.reserved.add(location);
  else m.reserved.delete(location);
  const capacity = wanted && type.family === 'vector' && isZero(sizeOf(m, address)) ? numberOf(wanted) : undefined;
  // Only a vector that has never held anything has exactly the room that was asked for.
  setSpare(m, address, isInput(address.region) || type.row.origin !== 'std' ? undefined : capacity);
}

function isAtMost(m: Machine, count: Value, size: Value): boolean {
  const boundsOf = (value: Value): { min: number; max: number } | undefined => {
    const exact = numberOf(value);
    return exact !== undefined ? { min: exact, max: exact } : value.kind === 'ref' ? rangeOf(m.state.facts, termOf(value)) : undefined;
  };
  const holds = (operands: Value[]): boolean | undefined => {
    const range = rangeOf(m.state.facts, m.computed('<', operands));
    return range && (range.min !== 0 || range.max !== 0);
  };
  if ((boundsOf(count)?.max ?? Infinity) <= (boundsOf(size)?.min ?? 0)) return true;
  return m.nameOf(count) === m.nameOf(size) || holds([count, size]) === true || holds([size, count]) === false;
}

/** Cutting a buffer down to what a call has filled is as common as growing one, so a count needs evidence that it is larger. */
function mayGrowTo(m: Machine, count: Value, size: Value): boolean {
  if (isAtMost(m, count, size)) return false;
  if (count.kind !== 'ref') return true;
  const { root } = count.region;
  if (root.kind === 'operator' && ['+', '*', '<<'].includes(root.name)) return true;
  const exceeds = rangeOf(m.state.facts, m.computed('<', [size, count])) !== undefined;
  return exceeds || (isInput(count.region) && !isMadeFrom(m.nameOf(size), count.region));
}

function resize(m: Machine, { args, name }: Operation, change: ContainerChange): void {
  const { address, type } = change;
  const [count, ...fillers] = args;
  const size = count ? valueOf(m, count) : m.unknown();
  for (const filler of fillers) handOver(m, filler, name, false);
  if (mayGrowTo(m, size, sizeOf(m, address))) grown(m, change, hasRoom(m, address));
  const kept = numberOf(size);
  const isCutOff = ({ step }: Path): boolean =>
    kept !== undefined && step?.kind === 'element' && typeof step.at === 'number' && step.at >= kept;
  if (isObjectType(type.element)) spoil(m, change, isCutOff);
  if (!isZero(sizeOf(m, address)) && m.nameOf(size) !== m.nameOf(sizeOf(m, address))) doubtElements(m, address, false);
  setSpare(m, address, undefined);
  changed(m, address, size.kind === 'wild' ? m.unknown() : size);
}

/** The element of the container that an iterator argument stands on. */
function positionOf(m: Machine, address: Ref, argument: Argument | undefined): Path | undefined {
  const value = argument?.type.kind === 'iterator' ? valueOf(m, argument) : undefined;
  return value?.kind === 'ref' ? elementIn(address, value) : undefined;
}

function add(m: Machine, operation: Operation, change: ContainerChange): Ref | undefined {
  const { args, member, role } = operation;
  const { type, address } = change;
  const item = args.at(-1);
  const positions = args.slice(0, -1);
  for (const position of positions) checkPassed(m, position);
  const isHolder = type.family === 'optional';
  const slot = isHolder ? contentOf(m, operation, address) : inside(address, m.unknown().region.as('loose'));
  const cells = item && holdsPointers(m.program, type.element) ? cellsUnder(m.state, m.address(item.register)) : [];
  const spare = spareOf(m, address);
  if (isHolder) replaceContent(m, operation, change);
  else grown(m, change, spare === undefined ? hasRoom(m, address) : spare > 0, positionOf(m, address, positions[0]));
  if (spare !== undefined) setSpare(m, address, spare > 0 ? spare - 1 : undefined);
  if (role === 'insert' || role === 'emplace' || member.end === 'front') shuffleElements(m, address);
  if (isHolder) forget(m, address);
  changed(m, address, someSize(m));
  for (const [path, value] of cells) {
    if (item) m.state.edit(m.address(item.register).region).cells.delete(path);
    if (!isBacking(path)) keepInElement(m, change, ref(slot.region, slot.path.concat(path), slot.candidates), value);
  }
  return type.row.keys ? undefined : slot;
}

function keepInElement(m: Machine, { type, subject }: ContainerChange, target: Ref, value: Value): void {
  if (value.kind !== 'ref' && value.kind !== 'closure') return;
  m.story?.stored(target, value, undefined, subject);
  if (value.kind === 'ref' && isHeap(value.region) && !m.state.regions.get(value.region)?.name) m.state.edit(value.region).name = subject;
  write(m, target, value);
  // We do not follow whether a holder is empty, so we cannot tell whether all paths free what it has.
  if (type.family === 'optional') escape(m, value);
  // A map or a set may turn the element down, so its being there proves nothing.
  const mayBeRefused = type.row.keys === 'unique' && value.kind === 'ref' && !value.holds;
  if (mayBeRefused && m.state.regions.get(target.region)?.cells.has(target.path))
    m.state.edit(target.region).cells.set(target.path, altered(value, { stored: undefined }));
}

function spoilRemoved(m: Machine, operation: Operation, change: ContainerChange): void {
  const { role, member, args } = operation;
  const { type, address } = change;
  const [first, last] = args;
  const position = positionOf(m, address, first);
  if (member.isAfter) return;
  if (position && position.step === FIRST_ELEMENT && positionOf(m, address, last)?.step === END_ELEMENT) {
    spoil(m, change, (element) => element.step !== END_ELEMENT);
  } else if (position && position.step !== END_ELEMENT) {
    erased(m, change, position);
  } else if (first && first.type.kind !== 'iterator' && (role === 'remove' || type.row.keys)) {
    // A value that was read from an element names that very element, as does the key that it was found by.
    const key = m.nameOf(valueOf(m, first));
    const found = type.row.keys ? elementFor(m, address, first).path : undefined;
    spoil(m, change, (element) => element === found || key.isWithin(contentName(m.state, ref(address.region, element))));
  } else if (member.end && (type.row.storage !== 'contiguous' || isObjectType(type.element))) {
    // A vector keeps the storage, so only an element with a destructor is surely spoilt.
    const popped = endElement(m, address, member.end).path;
    spoil(m, change, (element) => element === popped || (member.end === 'front' && element.step === FIRST_ELEMENT));
  }
}

function remove(m: Machine, operation: Operation, change: ContainerChange): Value | undefined {
  const { role, args, member } = operation;
  const { type, address } = change;
  const [first] = args;
  if (first?.type.kind === 'iterator') checkPassed(m, first);
  const taken = role === 'take' ? someValue(m, address, type) : undefined;
  if (role === 'erase' || role === 'pop') noteRemoval(m, change);
  spoilRemoved(m, operation, change);
  const callable = first?.type.kind === 'callable' ? valueOf(m, first) : undefined;
  if (first && callable) invoke(m, first);
  if (role === 'take' || (role === 'remove' && !(callable?.kind === 'closure' && callable.onlyLooks))) forget(m, address);
  doubtElements(m, address);
  shuffleElements(m, address);
  changed(m, address, m.unknown());
  // The place that one element left takes another.
  if (type.row.storage === 'contiguous' && args.length <= 1 && role !== 'remove') setSpare(m, address, (spareOf(m, address) ?? 0) + 1);
  return taken ?? (member.returns === 'iterator' ? someElement(m, address) : undefined);
}

function noteRemoval(m: Machine, { type, address, subject }: ContainerChange): void {
  const location = address.region.concat(address.path);
  noteWritten(m, address);
  const size = peek(m.state, inside(address, SIZE));
  if (type.family === 'optional' || !isOfReceiver(location) || mappedType(type).kind !== 'pointer') return;
  if (isZero(size)) return;
  const isUnproved = contentName(m.state, address) !== location;
  m.state.drops = [...m.state.drops, { place: m.place(), location: location.general, subject, isUnproved }];
}

function empty(m: Machine, change: ContainerChange): void {
  const { type, address, subject } = change;
  m.noteDeed(address.region.concat(address.path), subject, { how: 'cleared', type, name: change.name });
  noteRemoval(m, change);
  destroyElements(m, address, type.element, subject);
  spoil(m, change, type.family === 'optional' ? EVERY_ELEMENT : (element) => element.step !== END_ELEMENT);
  clear(m, address, 'clear', subject);
  setBacking(m, address, m.unknown());
  m.state.edit(address.region).cells.set(address.path.plus(SIZE), ZERO);
}

/** Elements stay where they are in memory, so a pointer into one container now points into the other. */
export function swapContainers(m: Machine, first: Ref, second: Ref, type: ContainerType): void {
  for (const address of [first, second]) {
    noteWritten(m, address);
    forget(m, address);
  }
  if (type.row.storage === 'inline') return;
  const isFollowed = type.family !== 'string' && type.row.origin !== 'qt';
  const carried = (value: Ref, from: Ref, to: Ref): Value =>
    isFollowed && value.path.step !== END_ELEMENT
      ? altered(value, { region: to.region, path: to.path.concat(value.path, from.path.length), size: undefined })
      : m.unknown();
  m.state.replaceValues((value) => {
    if (value.kind !== 'ref' || !value.path.has(ELEMENT)) return value;
    return elementIn(first, value) ? carried(value, first, second) : elementIn(second, value) ? carried(value, second, first) : value;
  });
}

/** `qDeleteAll`, which frees the elements and leaves the container as it is. Gives false for anything but a container of pointers. */
export function deleteAllElements(m: Machine, { type, register, span }: Argument, name: string): boolean {
  const element = type.kind === 'container' ? mappedType(type) : UNKNOWN;
  if (type.kind !== 'container' || element.kind !== 'pointer') return false;
  const address = m.address(register);
  const free = (value: Value): void => release(m, value, { deallocator: 'delete' }, pointeeOf(element) ?? UNKNOWN, spell(span));
  const isWhole = !isThinned(m, address);
  const held = cellsUnder(m.state, address).filter(([path, value]) => !isBacking(path) && path.step !== PAIR_FIRST && value.kind === 'ref');
  for (const [path, value] of held) {
    if (isWhole && path.has(ELEMENT) && value.kind === 'ref' && isHeap(value.region) && value.path === WHOLE) free(value);
    else if (path.has(ELEMENT)) escape(m, value, name);
  }
  const unseen = someValue(m, address, type);
  if (unseen.kind === 'ref') free(ref(unseen.region));
  return true;
}

/** What a callee's summary says it did to a container. */
export function reshape(m: Machine, address: Ref, { how, type, name }: Reshaping): void {
  const subject = spellSteps(address.path) || (m.state.regions.get(address.region)?.local?.name ?? type.name);
  const change = { type, address, name, subject };
  if (how === 'grown') grown(m, change, hasRoom(m, address));
  else spoil(m, change, (element) => element.step !== END_ELEMENT);
}
