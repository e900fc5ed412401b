/** The standard and Qt containers, and strings: where elements live, and what invalidates them. */
import type { Argument } from '../../flow/graph';
import { holdsPointers } from '../../program/classes';
import { leavesElements } from '../../program/known-calls';
import { wordSet } from '../../program/known-types';
import { isObjectType, mappedType } from '../../program/types';
import { checkPassed, handOver, valueOf } from '../calls/opaque';
import { END_ELEMENT, exactElement, fieldAtEnd, FIRST_ELEMENT, PAIR_FIRST, PAIR_SECOND, SIZE } from '../heap/chains';
import type { InstructionOf, Machine } from '../heap/machine';
import { aged, cellsUnder, clear, contentName, escape, forget, load, peek, setBacking, shuffleElements, write } from '../heap/memory';
import { invalidate, noteWritten, swap } from '../heap/objects';
import { elementAt, indexOf, use } from '../heap/pointers';
import { destroyElements } from '../heap/release';
import { isBacking, isHeap, isOfReceiver } from '../heap/terms';
import { altered, inside, int, isZero, ref, ZERO, type Ref, type Value } from '../heap/values';
import { spell } from '../spelling';

type Operation = InstructionOf<'container'>;

const RESERVES = wordSet('reserve');

export function container(m: Machine, operation: Operation): void {
  const address = m.address(operation.address);
  // The container may be one that we know under another name.
  if (operation.role !== 'more' && !leavesElements(operation.role))
    for (const other of address.candidates ?? []) forget(m, ref(other, address.path));
  m.set(operation.to, perform(m, operation, address) ?? m.unknown());
}

function someElement(m: Machine, address: Ref): Ref {
  return inside(address, m.unknown().region.as('named'));
}

function endElement(m: Machine, address: Ref, which: string): Ref {
  return inside(address, m.computed(which, [ref(contentName(m.state, address))]).as('named'));
}

function perform(m: Machine, operation: Operation, address: Ref): Value | undefined {
  const { type, role, args, name } = operation;
  const [first] = args;
  const size = (): Value => load(m, inside(address, SIZE), { kind: 'unknown' });
  const anyElement = (): Ref => someElement(m, address);
  switch (role) {
    case 'append':
    case 'emplace-append':
    case 'insert':
    case 'emplace': {
      const added = add(m, operation, address);
      return role === 'emplace-append' || (type.family !== 'tree' && type.family !== 'hash') ? added : undefined;
    }
    case 'at': {
      if (!first) return undefined;
      const key = valueOf(m, first);
      const found = inside(address, elementAt(indexOf(m, key)));
      if (!type.isMap) return found;
      if (name === 'operator[]') {
        if (first.type.kind === 'pointer') write(m, inside(found, PAIR_FIRST), key);
        m.state.edit(address.region).cells.set(address.path.plus(SIZE), someSize(m));
      }
      return inside(found, PAIR_SECOND);
    }
    case 'end-element':
      return type.isMap ? undefined : endElement(m, address, name);
    case 'begin':
      return altered(inside(address, FIRST_ELEMENT), { size: size() });
    case 'end':
      return inside(address, END_ELEMENT);
    case 'find':
      return anyElement();
    case 'data':
      return altered(inside(address, exactElement(0)), { index: 0 });
    case 'size':
      return size();
    case 'empty':
      return isEmpty(m, size());
    case 'more': {
      const cursor = first && m.value(first.register);
      return cursor?.kind === 'ref' && cursor.size ? cursor.size : undefined;
    }
    case 'query':
      for (const argument of args) if (type.family === 'string') borrowText(m, argument);
      return ref(m.computed(name, [ref(contentName(m.state, address)), ...args.map((argument) => valueOf(m, argument))]));
    case 'erase':
    case 'pop':
      return remove(m, operation, address);
    case 'take': {
      const taken = load(m, anyElement(), mappedType(type));
      forget(m, address);
      return taken;
    }
    case 'clear':
      noteRemoval(m, operation, address);
      destroyElements(m, address, type.element, spell(operation.subject));
      invalidate(m, address, name, spell(operation.subject), (key) => key.step !== END_ELEMENT);
      clear(m, address, 'clear', spell(operation.subject));
      setBacking(m, address, m.unknown());
      m.state.edit(address.region).cells.set(address.path.plus(SIZE), ZERO);
      return undefined;
    case 'reserve':
      grow(m, operation, address);
      m.reserved.add(address.region.concat(address.path));
      return undefined;
    case 'resize':
      for (const argument of args.slice(1)) handOver(m, argument, name, false);
      grow(m, operation, address);
      changed(m, address, m.unknown());
      return undefined;
    case 'edit-text':
      for (const argument of args) borrowText(m, argument);
      grow(m, operation, address);
      changed(m, address, m.unknown());
      return address;
    case 'swap':
      if (first) swap(m, address, m.address(first.register), type);
      return undefined;
    case 'other':
      for (const argument of args) handOver(m, argument, name, true);
      if (name === 'insert' || name === 'assign') grow(m, operation, address);
      forget(m, address);
      return undefined;
  }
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

function borrowText(m: Machine, argument: Argument): void {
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

/** Growth may move a vector's or a string's elements, unless room was reserved for it. */
function grow(m: Machine, { type, name, subject, role }: Operation, address: Ref): void {
  const isReserved = m.reserved.has(address.region.concat(address.path)) || mayBeReservedElsewhere(m, address);
  if (type.family === 'vector' || type.family === 'string') {
    if (!isReserved || role === 'reserve') invalidate(m, address, name, spell(subject), () => true);
  } else if (type.family === 'deque') {
    // A deque keeps its elements in place when it grows at an end, but not its iterators.
    invalidate(m, address, name, spell(subject), (_, pointer) => pointer.size !== undefined && role !== 'insert');
  }
}

/** A member's room may have been reserved by any method of its class. */
function mayBeReservedElsewhere(m: Machine, address: Ref): boolean {
  const owner = m.program.ownerOf(m.activation.graph.fn);
  const member = fieldAtEnd(address.path)?.name;
  return (
    member !== undefined &&
    (owner?.methods ?? []).some((method) => {
      const definition = m.program.definitionOf(method);
      return definition && m.services.traits.mentions(definition, RESERVES) && m.program.bodyOf(definition)?.words().has(member);
    })
  );
}

function add(m: Machine, operation: Operation, address: Ref): Ref {
  const { type, args, subject } = operation;
  const item = args.at(-1);
  for (const position of args.slice(0, -1)) checkPassed(m, position);
  const slot = inside(address, m.unknown().region.as('loose'));
  const moved = item && holdsPointers(m.program, type.element) ? cellsUnder(m.state, m.address(item.register)) : [];
  grow(m, operation, address);
  if (operation.role === 'insert' || operation.name.includes('front')) shuffleElements(m, address);
  changed(m, address, someSize(m));
  for (const [path, value] of moved) {
    if (item) m.state.edit(m.address(item.register).region).cells.delete(path);
    if (isBacking(path) || (value.kind !== 'ref' && value.kind !== 'closure')) continue;
    const target = ref(slot.region, slot.path.concat(path), slot.candidates);
    m.story?.stored(target, value, undefined, spell(subject));
    if (value.kind === 'ref' && isHeap(value.region) && !m.state.regions.get(value.region)?.name)
      m.state.edit(value.region).name = spell(subject);
    write(m, target, value);
    // A map or a set may turn the element down, so its being there proves nothing.
    if (
      (type.family === 'tree' || type.family === 'hash') &&
      value.kind === 'ref' &&
      !value.holds &&
      m.state.regions.get(target.region)?.cells.has(target.path)
    ) {
      m.state.edit(target.region).cells.set(target.path, altered(value, { stored: undefined }));
    }
  }
  return slot;
}

function remove(m: Machine, operation: Operation, address: Ref): Value | undefined {
  const {
    type,
    args: [first, last],
    name,
    subject,
    role,
  } = operation;
  const position = first?.type.kind === 'iterator' ? valueOf(m, first) : undefined;
  if (first && position) checkPassed(m, first);
  noteRemoval(m, operation, address);
  if (position?.kind === 'ref' && !last && type.family !== 'qt') {
    const erased = position.path;
    // In a vector, what lies before the erased element stays; we know only that the element itself and the end do not.
    invalidate(m, address, name, spell(subject), (key) => key === erased || (type.family === 'vector' && key.step === END_ELEMENT));
  }
  if (first && !position && role === 'erase' && (type.family === 'tree' || type.family === 'hash')) {
    // A key that was read from an element names that very element.
    const key = m.nameOf(valueOf(m, first));
    invalidate(m, address, name, spell(subject), (step) => key.isWithin(contentName(m.state, ref(address.region, step))));
  }
  if (role === 'pop' && type.family !== 'qt') {
    const popped = endElement(m, address, name === 'pop_back' ? 'back' : name === 'pop' && type.name !== 'queue' ? 'top' : 'front').path;
    // A vector keeps the storage, so only an element with a destructor is surely spoilt.
    if (type.family === 'list' || isObjectType(type.element)) invalidate(m, address, name, spell(subject), (step) => step === popped);
  }
  const owners = cellsUnder(m.state, address).filter(([, value]) => value.kind === 'closure' || (value.kind === 'ref' && value.holds));
  for (const [, value] of owners) escape(m, value);
  shuffleElements(m, address);
  changed(m, address, m.unknown());
  return role === 'erase' && first?.type.kind !== 'scalar' ? someElement(m, address) : undefined;
}

function noteRemoval(m: Machine, { type, subject }: Operation, address: Ref): void {
  const location = address.region.concat(address.path);
  noteWritten(m, address);
  const size = peek(m.state, inside(address, SIZE));
  if (!isOfReceiver(location) || mappedType(type).kind !== 'pointer' || contentName(m.state, address) !== location || isZero(size)) return;
  m.state.drops = [...m.state.drops, { place: m.place(), location: location.general, subject: spell(subject) }];
}
