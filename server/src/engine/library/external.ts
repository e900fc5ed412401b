/** Calls to functions and methods out of view. */
import type { Argument } from '../../flow/graph';
import { holdsPointers } from '../../program/classes';
import { isLibraryNamespace } from '../../program/known-types';
import { CHAR, pointeeOf, UNKNOWN, VOID, type Type } from '../../program/types';
import { checkPassed, deliver, givesItselfAway, handOver, repeatableResult, takesOwner, unsettleWorld, valueOf } from '../calls/opaque';
import { asksForSuccess, madeStatus, namesStatus } from '../calls/outcomes';
import type { Allocation } from '../facts';
import type { InstructionOf, Machine } from '../heap/machine';
import { escape, forget, setBacking, shuffleElements, write } from '../heap/memory';
import { close, swap } from '../heap/objects';
import { allocate, noteIndexed, store, use } from '../heap/pointers';
import { release } from '../heap/release';
import { isHeap, isMadeFrom, isStack, isSuccess, RECEIVER, SOME_SIZE, WHOLE } from '../heap/terms';
import { forEachRef, int, isZero, NULL, numberOf, objectOf, ref, ZERO, type Ref, type Value } from '../heap/values';
import { spell } from '../spelling';
import { borrow, wholeOf } from './borrow';
import { applyConfigured } from './configured';
import { BEHAVIOURS, COPIES_ELEMENTS, COPIES_TEXT, SYNCHRONISES, TEST_CHECK, TEXT_CLASS, type Behaviour } from './functions';
import { pointerCast, sharedFromThis } from './smart-pointers';

type External = InstructionOf<'external'>;

export function external(m: Machine, call: External): boolean {
  const { name, qualifier, receiver } = call;
  const isOwnCall = !receiver || receiver.span === call.site;
  const configured = applyConfigured(m, qualifier ? `${qualifier}::${name}` : name, call);
  if (configured !== undefined) return configured;
  const isLibrary = !call.constructs && !call.callee && (qualifier === '' || isLibraryNamespace(qualifier));
  const behaviour =
    isLibrary && (isOwnCall || name.endsWith('_from_this'))
      ? (BEHAVIOURS.get(name) ?? (SYNCHRONISES.test(name) ? 'synchronises' : undefined))
      : undefined;
  if (behaviour === 'ends') return false;
  m.set(call.to, m.unknown());
  if (call.result !== undefined) setBacking(m, m.address(call.result), m.unknown());
  if (behaviour) perform(m, behaviour, call);
  else if (isLibrary && isOwnCall && (TEST_CHECK.test(name) || (COPIES_ELEMENTS.test(name) && copiesPlainData(m, call))))
    call.args.forEach((argument) => borrow(m, argument, name, !TEST_CHECK.test(name), 'none'));
  else if (name === 'operator<<' || name === 'operator>>') stream(m, call);
  else unknownCall(m, call);
  return true;
}

function copiesPlainData(m: Machine, { args }: External): boolean {
  return (
    args.every(({ type }) => (pointeeOf(type) ?? type).kind === 'scalar') ||
    args.every(({ type }) => type.kind !== 'unknown' && !holdsPointers(m.program, pointeeOf(type) ?? type) && type.kind !== 'callable')
  );
}

function heapAllocation(m: Machine, type: Type): Allocation {
  return { place: m.place(), allocator: 'malloc', deallocator: 'free', type, origin: 'new' };
}

function perform(m: Machine, behaviour: Exclude<Behaviour, 'ends'>, call: External): void {
  const { args, name, to } = call;
  const [first, second] = args;
  const value = first ? valueOf(m, first) : NULL;
  switch (behaviour) {
    case 'allocates': {
      const sizes = args.map((argument) => valueOf(m, argument));
      const pointer = allocate(m, heapAllocation(m, VOID), {
        isArray: !sizes.every((size) => m.nameOf(size) === SOME_SIZE || numberOf(size) === 1),
        isBlank: name === 'malloc',
        mayFail: 'memory',
      });
      if (name === 'calloc') setBacking(m, ref(pointer.region), ZERO);
      return m.set(to, pointer);
    }
    case 'duplicates':
      if (first) borrow(m, first, name, false);
      return m.set(to, allocate(m, heapAllocation(m, CHAR), { isArray: true, mayFail: 'memory' }));
    case 'reallocates':
      return m.set(to, reallocate(m, value, first));
    case 'frees':
      return first && args.length === 1 ? release(m, value, { deallocator: 'free' }, UNKNOWN, spell(first.span)) : unknownCall(m, call);
    case 'prints-into-new': {
      for (const argument of args.slice(1)) borrow(m, argument, name, false, 'text');
      if (value.kind !== 'ref' || !first) return;
      const pointer = allocate(m, heapAllocation(m, CHAR), { isArray: true, mayFail: 'result' });
      m.state.edit(pointer.region).unsure = 'tentative';
      return store(m, value, pointer, pointeeOf(first.type) ?? UNKNOWN, first.span);
    }
    case 'inspects':
      for (const argument of args) borrow(m, argument, name, false);
      return deliver(m, call, repeatableResult(m, name, undefined, args));
    case 'borrows':
      if (name === 'getline' && first?.type.kind === 'pointer') return unknownCall(m, call);
      return args.forEach((argument) =>
        borrow(m, argument, name, !/printf|put|write|send/.test(name), name.includes('printf') ? 'text' : 'all'),
      );
    case 'fills':
      if (first && value.kind === 'ref') noteFilled(m, value, first, name, args);
      args.forEach((argument, index) =>
        borrow(
          m,
          argument,
          name,
          index === 0 || (/^mem(cpy|move)/.test(name) && holdsPointers(m.program, pointeeOf(argument.type) ?? VOID)),
          name.includes('printf') ? 'text' : 'all',
        ),
      );
      if (/^(mem|str|wcs)(n?cpy|n?cat|set|move)$/.test(name)) m.set(to, value);
      return;
    case 'searches':
      for (const argument of args) borrow(m, argument, name, false);
      return;
    case 'synchronises':
      if (first) borrow(m, first, name, true);
      for (const argument of args.slice(1))
        if (/mutex|cond/.test(name)) borrow(m, argument, name, true);
        else handOver(m, argument, name, false);
      return unsettleWorld(m);
    case 'filters':
      return args.every((argument) =>
        argument.type.kind !== 'callable' ? argument.type.kind === 'iterator' : isObserver(valueOf(m, argument)),
      )
        ? perform(m, 'traverses', call)
        : unknownCall(m, call);
    case 'traverses':
      for (const argument of args)
        if (argument.type.kind === 'callable') handOver(m, argument, name, false);
        else borrow(m, argument, name, false, argument === first ? 'all' : 'none');
      if (value.kind !== 'ref') return;
      shuffleElements(m, wholeOf(value));
      if (call.returns.kind === 'iterator' || call.returns.kind === 'pointer')
        m.set(to, ref(value.region, wholeOf(value).path.plus(m.unknown().region.as('named')), value.candidates));
      return;
    case 'swaps':
      return first && second && first.type.kind !== 'unknown'
        ? swap(m, m.address(first.register), m.address(second.register), first.type)
        : unknownCall(m, call);
    case 'exchanges':
      if (!first || !second || first.type.kind !== 'pointer') return unknownCall(m, call);
      m.set(to, value);
      return store(m, m.address(first.register), valueOf(m, second), first.type, first.span);
    case 'casts-owner':
      return pointerCast(m, call);
    case 'shares-this':
      return sharedFromThis(m, call);
    case 'deletes-all':
      return args.forEach((argument) => handOver(m, argument, name, true));
    case 'binds':
      if (call.result === undefined || args.length < 2 || first?.type.kind === 'scalar') return unknownCall(m, call);
      return close(
        m,
        call.result,
        args
          .slice(1)
          .map((argument) => ({ argument, byReference: false, name: spell(argument.span), onlyReads: argument.type.kind === 'smart' })),
        false,
      );
    case 'passes-through':
      return m.set(to, first && name === 'addressof' ? m.address(first.register) : value);
  }
}

function isObserver(callable: Value): boolean {
  return callable.kind === 'closure' && callable.onlyLooks;
}

/** `new char(n)` filled with text, or with `n` of anything, was meant to be `new char[n]`. */
function noteFilled(m: Machine, target: Ref, first: Argument, name: string, args: readonly Argument[]): void {
  const count = m.state.regions.get(target.region)?.argument;
  const isText = !name.includes('mem') && name !== 'bzero';
  const isSized =
    count !== undefined &&
    numberOf(count) !== 1 &&
    !isZero(count) &&
    args.slice(-1).some((argument) => isMadeFrom(m.nameOf(valueOf(m, argument)), m.nameOf(count)));
  if ((isText && (count || !isHeap(target.region))) || isSized) noteIndexed(m, target, first.span, false);
}

function reallocate(m: Machine, old: Value, argument: Argument | undefined): Ref {
  const before = old.kind === 'ref' ? m.state.regions.get(old.region) : undefined;
  if (old.kind === 'ref') forget(m, wholeOf(old));
  const kept = old.kind === 'ref' ? m.state.fork().regions.get(old.region) : undefined;
  if (argument) release(m, old, { deallocator: 'free' }, UNKNOWN, spell(argument.span));
  const pointer = allocate(m, heapAllocation(m, before?.allocation?.type ?? VOID), { isArray: true, mayFail: 'memory' });
  const made = m.state.edit(pointer.region);
  made.replaces = kept;
  // Whoever else knew the old block may be told of the new one in ways that we do not follow.
  made.unsure = before?.unsure;
  return pointer;
}

function stream(m: Machine, call: External): void {
  const [sink, item] = call.receiver ? [call.receiver, call.args[0]] : call.args;
  if (!sink || !item) return unknownCall(m, call);
  const pointee = pointeeOf(item.type);
  const isStream =
    /^\(?(std::)?(w?c(out|err|log)|qDebug|qWarning|LOG|\w*(os|out|stream|ss|log))\b/i.test(spell(sink.span)) ||
    (sink.type.kind === 'unknown' && /stream/i.test(sink.type.name ?? ''));
  if (
    (item.type.kind === 'pointer' && pointee?.kind !== 'scalar' && !isStream) ||
    (call.name === 'operator>>' && item.type.kind === 'pointer' && pointee?.kind !== 'scalar')
  )
    return unknownCall(m, call);
  if (call.name === 'operator>>' && item.passing === 'lvalue' && item.type.kind !== 'pointer') forget(m, m.address(item.register));
  else if (isStream || (item.type.kind !== 'smart' && item.type.kind !== 'class')) borrow(m, item, 'a stream', false, 'text');
  else handOver(m, item, call.name, false);
}

function unknownCall(m: Machine, call: External): void {
  const { name, receiver, callee, args, constructs } = call;
  const self = receiver && m.address(receiver.register);
  const isQuery =
    call.isUsed &&
    !constructs &&
    !callee &&
    args.every(({ type }) => type.kind === 'scalar') &&
    ((self !== undefined && receiver?.span !== call.site) || args.length > 0);
  // `Result::failure(...)` makes a fixed value, which later tests will read.
  const isFactory = !self && /(^|::)[A-Z]\w*$/.test(call.qualifier) && namesStatus(name);
  const result = isQuery && !isFactory ? repeatableResult(m, name, self, args) : isFactory ? madeStatus(m, name) : m.unknown();
  const held = receiver && args.length === 0 && asksForSuccess(name) ? valueOf(m, receiver) : undefined;
  const verdict = held?.kind === 'ref' ? isSuccess(held.region) : undefined;
  if (verdict !== undefined) return m.set(call.to, int(Number(verdict)));
  if (receiver?.type.kind === 'view') return viewMethod(m, call, receiver);
  if (callee) invoke(m, callee);
  const typeName = receiver?.type.kind === 'unknown' ? (receiver.type.name ?? '') : '';
  const copiesText = constructs
    ? TEXT_CLASS.test(name)
    : (TEXT_CLASS.test(typeName) && COPIES_TEXT.test(name)) ||
      TEXT_CLASS.test(name) ||
      (TEXT_CLASS.test(call.qualifier) && COPIES_TEXT.test(name));
  const isMacro = /^[A-Z][A-Z0-9_]+$/.test(name);
  if (
    (constructs && self && isHeap(self.region) && self.path === WHOLE && takesOwner(m, args)) ||
    (constructs && self?.region === RECEIVER && takesOwner(m, args))
  )
    escape(m, self, name);
  for (const argument of args) {
    if (copiesText && (pointeeOf(argument.type)?.kind === 'scalar' || argument.type.kind !== 'pointer')) {
      borrow(m, argument, name, !constructs && /read|get/.test(name));
      continue;
    }
    if (!isMacro && !/erase|remove|contains|count|find|index/i.test(name)) checkPassed(m, argument);
    handOver(m, argument, name, true);
  }
  if (self && receiver) {
    // The part of the class that could not be read may hold this method, and a `delete this` in it.
    const mayBeUnread = receiver.type.kind === 'class' && receiver.type.info.isPartial && isHeap(self.region);
    if (constructs && receiver.type.kind === 'unknown' && receiver.type.name === undefined) return;
    else if (!constructs && (givesItselfAway(name) || mayBeUnread) && !isStack(self.region)) escape(m, objectOf(self), name);
    else if (!isQuery || receiver.type.kind === 'class') forget(m, self);
    if (constructs && /status|result|error|optional|expected/i.test(name)) write(m, self, m.unknown(true));
  }
  if (!isQuery && !copiesText) unsettleWorld(m);
  deliver(m, call, result);
}

function viewMethod(m: Machine, call: External, receiver: Argument): void {
  const text = valueOf(m, receiver);
  // A view's length is its own, and can be read after its text has gone.
  if (!/^(size|length|empty)$/.test(call.name)) use(m, text, receiver.span, 'pass');
  const isPart = call.returns.kind === 'view' || call.returns.kind === 'pointer';
  m.set(call.to, isPart && text.kind === 'ref' && text.path !== WHOLE ? text : m.unknown());
}

/** A call through a `std::function`, a lambda or a function pointer. */
function invoke(m: Machine, callee: Argument): void {
  const value = valueOf(m, callee);
  if (value.kind !== 'closure') return;
  for (const { name, value: captured, onlyReads } of value.captures) {
    forEachRef(captured, (target) => {
      if (!target.holds && (onlyReads || isStack(target.region))) use(m, target, name, 'pass');
      if (!onlyReads && target.holds !== 'weak') escape(m, target);
    });
  }
}
