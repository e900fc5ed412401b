/** A call that a row of the library tables describes: its special effect, its arguments, and then its result. */
import type { Argument } from '../../flow/graph';
import { usesOf } from '../../library/lookup';
import type { FunctionRow } from '../../library/rows';
import { isObjectType, pointeeOf } from '../../program/types';
import { deliver, handOver, repeatableResult, unsettleWorld, valueOf } from '../calls/opaque';
import { ELEMENT, opaqueStep } from '../heap/chains';
import type { Machine } from '../heap/machine';
import { escape, forget, peek } from '../heap/memory';
import { swap } from '../heap/objects';
import { store } from '../heap/pointers';
import { isStack, namedTerm } from '../heap/terms';
import { altered, inside, isZero, objectOf, ref, type Ref, type Value } from '../heap/values';
import { allocateFor, allocateInto, reallocate } from './allocation';
import { lend, rangeBehind, useArguments, type External } from './arguments';
import { bindArguments, detach, invoke, launch } from './closures';
import { deleteAllElements, swapContainers } from './containers';
import { setParent } from './parents';
import { pointerCast, sharedFromThis } from './smart-pointers';

/** A part of an object that the library does not name. */
const SOMEWHERE = opaqueStep('(part)');

/** Gives false where the arguments are not of the kind that the row is about, and nothing has been done. */
export function knownCall(m: Machine, call: External, row: FunctionRow): boolean {
  const handled = specialEffect(m, call, row);
  if (handled !== undefined) return handled;
  const [first] = call.args;
  const before = first && valueOf(m, first);
  useArguments(m, call, row);
  if (row.allocates && row.takes?.includes('receives')) allocateInto(m, call, row, row.allocates);
  const result = resultOf(m, call, row, before);
  if (result?.kind === 'ref') deliver(m, call, result);
  else if (result) m.set(call.to, result);
  const self = call.receiver?.type.kind === 'unknown' && call.receiver.span !== call.site ? m.address(call.receiver.register) : undefined;
  if (self && row.gives === undefined) forget(m, self);
  if (row.does === 'synchronises') unsettleWorld(m);
  return true;
}

/** Nothing where the row's uses and result say it all. */
function specialEffect(m: Machine, call: External, row: FunctionRow): boolean | undefined {
  const { args, receiver } = call;
  const [first, second] = args;
  switch (row.does) {
    case 'reallocates':
      if (first && row.allocates) m.set(call.to, reallocate(m, first, row.allocates));
      return true;
    case 'swaps':
      return first !== undefined && second !== undefined && swapArguments(m, first, second);
    case 'exchanges':
      return first !== undefined && second !== undefined && exchange(m, call, first, second);
    case 'advances':
      return first !== undefined && advance(m, call, first);
    case 'casts-owner':
    case 'casts-owner-or-fails':
      return pointerCast(m, call, row.does === 'casts-owner-or-fails');
    case 'shares-this':
    case 'observes-this':
      sharedFromThis(m, call, row.does === 'observes-this');
      return true;
    case 'deletes-elements':
      return first !== undefined && deleteAllElements(m, first, call.name);
    case 'parents':
      if (first && second) setParent(m, valueOf(m, first), valueOf(m, second));
      return true;
    case 'gives-away':
      if (receiver && !isStack(m.address(receiver.register).region)) escape(m, objectOf(m.address(receiver.register)), call.name);
      return false;
    default:
      return closureEffect(m, call, row);
  }
}

function closureEffect(m: Machine, call: External, { does }: FunctionRow): boolean | undefined {
  const [first] = call.args;
  switch (does) {
    case 'binds':
      return bindArguments(m, call);
    case 'launches':
      launch(m, call);
      return true;
    case 'detaches':
      if (call.receiver) detach(m, call.receiver);
      return true;
    case 'invokes':
      if (first) invoke(m, first);
      return false;
    default:
      return undefined;
  }
}

function swapArguments(m: Machine, first: Argument, second: Argument): boolean {
  const { type } = first;
  if (type.kind === 'unknown' || second.type.kind === 'unknown') return false;
  if (type.kind === 'container') swapContainers(m, m.address(first.register), m.address(second.register), type);
  else swap(m, m.address(first.register), m.address(second.register), type);
  return true;
}

function exchange(m: Machine, call: External, target: Argument, replacement: Argument): boolean {
  if (target.type.kind !== 'pointer' || isObjectType(replacement.type)) return false;
  m.set(call.to, valueOf(m, target));
  store(m, m.address(target.register), valueOf(m, replacement), target.type, target.span);
  return true;
}

function advance(m: Machine, call: External, position: Argument): boolean {
  if (position.type.kind !== 'iterator' || position.passing !== 'lvalue') return false;
  lend(m, position, call.name, 'reads');
  store(m, m.address(position.register), positionIn(m, position), position.type, position.span);
  return true;
}

/** Some place in the range or the object that the argument points into. */
function positionIn(m: Machine, argument: Argument): Ref {
  const value = argument.type.kind === 'container' ? undefined : valueOf(m, argument);
  if (value?.kind === 'ref' && !value.path.has(ELEMENT)) return inside(ref(value.region, value.path, value.candidates), SOMEWHERE);
  const range = rangeBehind(m, argument);
  const index = m.unknown().region;
  if (!range) return m.unknown();
  const position = inside(range, index.as('named'));
  return argument.type.kind === 'pointer' ? altered(position, { index }) : position;
}

/** Of the objects that the result may refer to, the one that ends first. */
function shortestLived(m: Machine, args: readonly Argument[]): Ref | undefined {
  const addresses = args.map((argument) => m.address(argument.register)).filter(({ region }) => isStack(region));
  const address = addresses.find(({ region }) => !m.state.regions.get(region)?.local) ?? addresses[0];
  return address && inside(address, SOMEWHERE);
}

function resultOf(m: Machine, call: External, row: FunctionRow, first: Value | undefined): Value | undefined {
  const { args, returns, receiver, name } = call;
  const isAddress = returns.kind === 'pointer' || returns.kind === 'iterator';
  if (row.does === 'allocates-for-null') return bufferOrNew(m, call, row);
  if (row.does === 'resumes') return nextToken(m, args);
  switch (row.gives) {
    case 'fresh':
      // A descriptor that goes to no local variable is not followed.
      return row.allocates && isAddress ? allocateFor(m, call, row, row.allocates, returns) : undefined;
    case 'static':
      return ref(namedTerm('static', `${name}()`));
    case 'first':
    case 'first-or-null':
      return first;
    case 'into-first':
      return args[0] && isAddress ? positionIn(m, args[0]) : undefined;
    case 'an-argument':
      if (returns.kind === 'unknown' || isAddress) for (const argument of args) handOver(m, argument, name, false);
      return returns.kind === 'unknown' ? undefined : shortestLived(m, args);
    case 'into-receiver':
      return receiver && inside(m.address(receiver.register), SOMEWHERE);
    case 'repeatable':
      return repeatableResult(m, name, receiver && m.address(receiver.register), args);
    default:
      return undefined;
  }
}

function nextToken(m: Machine, [text, , cursor]: readonly Argument[]): Value | undefined {
  const saved = cursor && valueOf(m, cursor);
  if (!text || !cursor || saved?.kind !== 'ref') return undefined;
  const token = isZero(valueOf(m, text)) ? peek(m.state, saved) : positionIn(m, text);
  // A cursor that outlives the function is used again only with a new text.
  if (isStack(saved.region)) store(m, saved, token, pointeeOf(cursor.type) ?? cursor.type, cursor.span);
  else forget(m, saved);
  return token.kind === 'ref' ? token : undefined;
}

function bufferOrNew(m: Machine, call: External, row: FunctionRow): Value | undefined {
  const buffer = call.args[usesOf(row, call.args.length).indexOf('fills-text')];
  if (!buffer || !row.allocates || !isZero(valueOf(m, buffer))) return undefined;
  const pointer = allocateFor(m, call, row, row.allocates, call.returns);
  m.state.edit(pointer.region).mayFail = 'result';
  return pointer;
}
