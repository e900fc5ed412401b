/** `unique_ptr`, `shared_ptr`, `weak_ptr`, `auto_ptr`, their Boost and Qt kin, and `enable_shared_from_this`. */
import { allFieldsOf, roleOf, sharedFromThisBase } from '../../program/classes';
import type { ClassInfo } from '../../program/symbols';
import { pointeeOf, UNKNOWN, type SmartType, type Type } from '../../program/types';
import { valueOf } from '../calls/opaque';
import type { FaultDetail } from '../facts';
import { isFieldStep } from '../heap/chains';
import { covers, type InstructionOf, type Machine } from '../heap/machine';
import { escape, escapeRegion, load, setBacking, write } from '../heap/memory';
import { emptied, noteWritten, replaceOwner, swap } from '../heap/objects';
import { allocate, nameObject, use } from '../heap/pointers';
import { disown, invalidRelease, wrongRelease } from '../heap/release';
import { isConcrete, isHeap, isInput, isOfReceiver, isStack, RECEIVER, WHOLE } from '../heap/terms';
import { altered, int, NULL, ref, termOf, unowned, type Ref, type Value } from '../heap/values';
import { spell } from '../spelling';

type Smart = InstructionOf<'smart'>;

export function smart(m: Machine, instruction: Smart): void {
  const {
    type,
    role,
    args: [first, second],
  } = instruction;
  const address = m.address(instruction.address);
  const held = (): Value => load(m, address, type);
  let result: Value | undefined;
  switch (role) {
    case 'adopt':
      if (first)
        place(m, address, adopt(m, m.value(first.register), pointeeOf(first.type) ?? UNKNOWN, instruction, spell(first.span)), instruction);
      break;
    case 'alias':
      place(m, address, aliased(m, first && valueOf(m, first), second && valueOf(m, second)), instruction);
      break;
    case 'get':
      result = lendOut(m, held(), address);
      break;
    case 'release':
      result = releaseFrom(m, held(), type, spell(instruction.subject), m.lent.has(termOf(address)));
      noteWritten(m, address);
      write(m, address, emptied(m, 'released'));
      break;
    case 'reset':
      replaceOwner(m, address, type, emptied(m, 'reset'), spell(instruction.subject));
      break;
    case 'swap':
      if (first) swap(m, address, m.address(first.register), type);
      break;
    case 'lock':
      if (instruction.result !== undefined) write(m, m.address(instruction.result), lock(m, held()));
      break;
    case 'expired': {
      const locked = type.family === 'weak' ? lock(m, held()) : held();
      result = locked.kind === 'null' ? int(1) : locked.kind === 'ref' && isConcrete(locked.region) ? int(0) : undefined;
      break;
    }
    case 'query': {
      // The count is fixed where we saw the owners, and we do not keep it.
      const value = held();
      result = m.unknown(value.kind !== 'ref' || isConcrete(value.region));
    }
  }
  m.set(instruction.to, result ?? m.unknown());
}

/** What the aliasing constructor makes: it points at `target`, and shares in `owner`. */
function aliased(m: Machine, owner: Value | undefined, target: Value | undefined): Value {
  if (owner?.kind === 'ref' && owner.holds === 'shared' && target?.kind === 'ref')
    return altered(target, { holds: 'shared', keeps: owner.keeps ?? owner.region });
  if (owner) escape(m, owner);
  return m.unknown();
}

function lendOut(m: Machine, held: Value, owner: Ref): Value {
  if (held.kind !== 'ref') return held;
  // The owner is noted too, since a call in between may give its content another name.
  m.lent.add(held.region).add(termOf(owner));
  return held.holds ? altered(held, { holds: undefined, keeps: undefined, lentBy: held.keeps ? undefined : m.place() }) : held;
}

function place(m: Machine, address: Ref, value: Value, { subject }: Smart): void {
  m.story?.stored(address, value, undefined, spell(subject));
  const name = m.state.regions.get(address.region)?.local?.name;
  if (name && value.kind === 'ref' && isHeap(value.region)) nameObject(m, value.region, name);
  write(m, address, value);
}

export function adopt(
  m: Machine,
  pointer: Value,
  given: Type,
  { type, deallocator }: Pick<Smart, 'type' | 'deallocator'>,
  subject: string,
): Value {
  if (pointer.kind !== 'ref') return pointer.kind === 'wild' ? m.unknown() : NULL;
  const { region: id } = pointer;
  const region = m.state.regions.get(id);
  m.story?.note(id, { kind: 'adopted', by: type });
  const giveUp = (): Value => {
    if (m.story) m.story.quietly(() => escape(m, pointer));
    else escape(m, pointer);
    return m.unknown();
  };
  if (!deallocator) return giveUp();
  const releaser = { deallocator, smart: type };
  const invalid = invalidRelease(m, pointer, releaser);
  if (invalid) {
    const stand = m.unknown();
    m.reportLater(invalid, subject, stand.region);
    giveUp();
    return stand;
  }
  if (region?.death) {
    use(m, pointer, subject, 'pass');
    return m.unknown();
  }
  if (reportSecondOwner(m, pointer, type, subject)) {
    disown(m, id);
    giveUp();
    return m.unknown();
  }
  if (pointer.candidates || (pointer.path !== WHOLE && pointer.index !== 0) || isStack(id)) return giveUp();
  const as = type.family === 'shared' ? given : type.to;
  const wrong = region?.allocation && !region.unsure && wrongRelease(m.program, region.allocation, releaser, as);
  if (wrong) m.reportLater(wrong, subject, id);
  if (isInput(id)) m.inputs.escaped.set(id.general, false);
  m.state.edit(id).adoption = { place: m.place(), smart: type, deallocator, as };
  return altered(pointer, { lentBy: undefined, holds: type.family === 'shared' ? 'shared' : 'unique' });
}

/** Gives true where the object has an owner already. */
function reportSecondOwner(m: Machine, pointer: Ref, smart: SmartType, subject: string): boolean {
  const region = m.state.regions.get(pointer.region);
  const first = region?.adoption?.place ?? (region?.allocation ? undefined : pointer.lentBy);
  const isThis = pointer.region === RECEIVER && smart.family === 'shared' && !mayOwnItself(m);
  // After a downcast that may fail, the first owner releases only where it did not.
  const isHandedOver = pointer.candidates !== undefined && m.program.bodyOf(m.activation.graph.fn)?.words().has('release');
  if (!(first || isThis) || region?.unsure || isHandedOver) return false;
  const how = subject === 'this' ? 'this' : 'adopted';
  m.reportLater({ kind: 'double-owner', first, how, smart }, subject, pointer.candidates?.[0] ?? pointer.region);
  return true;
}

/** An object with a `shared_ptr` member of its own type may be keeping itself alive on purpose. */
function mayOwnItself(m: Machine): boolean {
  const owner = m.program.ownerOf(m.graph.fn);
  if (!owner) return true;
  return (
    !sharedFromThisBase(m.program, owner) &&
    allFieldsOf(m.program, owner).some((field) => {
      const type = m.program.fieldType(field);
      return type.kind === 'smart' && type.to.kind === 'class' && m.program.names.inherits(owner, type.to.info);
    })
  );
}

function releaseFrom(m: Machine, value: Value, type: SmartType, owner: string, wasLent: boolean): Value {
  if (value.kind !== 'ref') return NULL;
  const { state } = m;
  const { region: id } = value;
  m.disowned.add(id);
  const wasHandedOn = state.pending.some(({ region }) => region === id);
  state.pending = state.pending.filter(({ region }) => region !== id);
  state.replaceValues((other) =>
    other.kind === 'ref' && other.lentBy && (other.region === id || other.candidates?.includes(id))
      ? altered(other, { lentBy: undefined })
      : other,
  );
  m.story?.note(id, { kind: 'released' });
  const region = state.regions.get(id);
  if (region?.adoption) Object.assign(state.edit(id), { adoption: undefined, parting: undefined, name: region.name ?? owner });
  state.dirty = true;
  if (isHeap(id) || !value.holds) return unowned(value);
  value.candidates?.forEach((other) => escapeRegion(m, other));
  // Another object's member may hold what it was only lent.
  const isSomeoneElses = id.steps.filter(isFieldStep).length > (isOfReceiver(id) ? 1 : 0);
  if (wasHandedOn || isSomeoneElses || region?.adoption || region?.unsure || value.candidates) return unowned(value);
  // From here on the object is ours to free, though we did not see it made.
  const isArray = type.isArray;
  const allocation = {
    place: m.place(),
    allocator: isArray ? 'new[]' : 'new',
    deallocator: isArray ? 'delete[]' : 'delete',
    type: type.to,
    origin: 'release',
  } as const;
  const pointer = allocate(m, allocation, { mayFail: 'result' });
  const made = state.edit(pointer.region);
  made.name = owner;
  setBacking(m, ref(pointer.region), ref(id));
  // A pointer from an earlier `get()` may have found the object a new owner.
  if (wasLent || m.lent.has(id) || (isInput(id) && covers(m.inputs, id.general))) escapeRegion(m, pointer.region);
  if (isInput(id)) m.inputs.escaped.set(id.general, false);
  return pointer;
}

function lock(m: Machine, value: Value): Value {
  if (value.kind === 'null') return value.emptying ? value : NULL;
  const region = value.kind === 'ref' ? m.state.regions.get(value.keeps ?? value.region) : undefined;
  if (value.kind !== 'ref' || !region?.allocation || region.escaped || region.unsure) return altered(m.unknown(), { holds: 'shared' });
  return region.death ? { kind: 'null', emptying: { place: region.death.place, cause: 'expired' } } : altered(value, { holds: 'shared' });
}

/** Gives false where the argument is no smart pointer that we know. */
export function pointerCast(m: Machine, { args: [source], result }: InstructionOf<'external'>, mayFail: boolean): boolean {
  if (source?.type.kind !== 'smart' || result === undefined) return false;
  const value = valueOf(m, source);
  if (mayFail) escape(m, value);
  write(m, m.address(result), mayFail || value.kind === 'null' ? m.unknown() : value);
  return true;
}

export function sharedFromThis(m: Machine, { receiver, result }: InstructionOf<'external'>, isWeak: boolean): void {
  const self = receiver && m.address(receiver.register);
  if (!self || result === undefined) return;
  const owner = receiver.type.kind === 'class' ? receiver.type.info : m.program.ownerOf(m.activation.graph.fn);
  const fault = !isWeak && owner && sharedFromThisBase(m.program, owner) ? whyUnshared(m, self, owner) : undefined;
  if (fault) m.report(fault, m.state.regions.get(self.region)?.local?.name ?? m.state.regions.get(self.region)?.name ?? 'this');
  const isFollowed =
    !fault && self.path === WHOLE && (isInput(self.region) || m.state.regions.get(self.region)?.adoption?.smart.family === 'shared');
  if (!isFollowed) escape(m, self);
  write(m, m.address(result), isFollowed ? altered(ref(self.region), { holds: isWeak ? 'weak' : 'shared' }) : m.unknown());
}

/** Whether the object is still being made, or already being destroyed. */
function specialMemberRunningOn(m: Machine, self: Ref): 'constructor' | 'destructor' | undefined {
  const adopters = m.state.regions.get(self.region)?.adoption?.place.callees ?? [];
  for (let frame: typeof m.activation | undefined = m.activation; frame; frame = frame.parent) {
    const role = frame.depth === 0 && m.isLambda ? 'method' : roleOf(m.program, frame.graph.fn);
    const isSame = frame.self?.kind === 'ref' && frame.self.region === self.region && frame.self.path === self.path;
    if (isSame && (role === 'constructor' || role === 'destructor') && !adopters.includes(frame.graph.fn)) return role;
  }
  return undefined;
}

function whyUnshared(m: Machine, self: Ref, owner: ClassInfo): FaultDetail | undefined {
  const base = sharedFromThisBase(m.program, owner)?.hiddenBy;
  if (base) return { kind: 'unshared-this', why: 'private', owner, base };
  const region = m.state.regions.get(self.region);
  if (region?.unsure || region?.escaped) return undefined;
  const why = specialMemberRunningOn(m, self);
  if (why) return { kind: 'unshared-this', why, owner };
  if (isStack(self.region)) return { kind: 'unshared-this', why: 'stack', owner, origin: region?.declared };
  if (!region?.allocation || region.allocation.origin === 'release' || self.path !== WHOLE) return undefined;
  const { adoption } = region;
  if (adoption?.smart.family !== 'shared') return { kind: 'unshared-this', why: 'unowned', owner, origin: region.allocation.place };
  const seesBase = adoption.as.kind !== 'class' || sharedFromThisBase(m.program, adoption.as.info);
  return seesBase ? undefined : { kind: 'unshared-this', why: 'base', owner, origin: adoption.place };
}
