import { isDigit } from '../syntax/scanner';
import type { Emptying, Place } from './facts';

export interface Invalidation {
  by: Place;
  operation: string;
  container: string;
}

/**
 * An address, or any value that we know only by name. The first character of `region` tells its kind: `#` heap, `&` stack,
 * `$` what the function was given, `:` static, `=` a named constant, and anything else an unknown result.
 * A value read from untouched memory is named after where it was read (`$this.head.next`), so paths agree on it without
 * storing anything. In a name, `@n` marks memory that may have changed since, `!n` a distinct value that tests the same,
 * and `%` a value that is really fixed though we cannot work it out.
 */
export interface Ref {
  kind: 'ref';
  region: string;
  /** `.field` and `[index]` steps inside the region. */
  path: string;
  /** The last step, when pointer arithmetic made it; `forward` while it has only been added to. */
  index?: number | string;
  forward?: boolean;
  /** The objects that it may really be: read from a container, or merged from several paths. */
  candidates?: readonly string[];
  /** Set while a smart pointer holds it. `keeps` is the owned object, where that is not `region`. */
  holds?: 'unique' | 'shared' | 'weak';
  keeps?: string;
  /** It came from `get()` of a smart pointer whose object we did not see made. */
  lentBy?: Place;
  stale?: Invalidation;
  /** When it was last stored in a member. */
  stored?: { place: Place; clock: number };
  /** For a container's `begin()`: its size at that time. */
  size?: Value;
  /** It is true exactly when this value is zero. */
  negates?: Value;
}

export interface Closure {
  kind: 'closure';
  captures: readonly { name: string; value: Value; onlyReads: boolean }[];
  /** Its body frees nothing and passes nothing on. */
  onlyLooks: boolean;
}

export type Value =
  Ref | Closure | { kind: 'int'; value: number } | { kind: 'null'; emptying?: Emptying } | { kind: 'wild'; declared: Place };

const BANG = 33,
  PERCENT = 37,
  AT = 64,
  BRACKET = 91;

export const NULL: Value = { kind: 'null', emptying: undefined };
export const ZERO: Value = { kind: 'int', value: 0 };

export function int(value: number): Value {
  return { kind: 'int', value };
}

export function ref(region: string, path = '', candidates?: readonly string[]): Ref {
  return { kind: 'ref', region, path, candidates };
}

/** Few functions have more moments than this. */
const SHARED_REFS = 4096;

/** Every run uses the same low numbers, and a name that is made once is hashed once. */
export function numberedRefs(nameOf: (moment: number) => string): (moment: number) => Ref {
  const shared = new Array<Ref | undefined>(SHARED_REFS).fill(undefined);
  return (moment) => (moment < SHARED_REFS ? (shared[moment] ??= ref(nameOf(moment))) : ref(nameOf(moment)));
}

/** Spreading would give references ever new hidden classes, which slows down every use of any of them. */
export function altered(original: Ref, changes: Partial<Ref>): Ref {
  const { region, path, index, forward, candidates, holds, keeps, lentBy, stale, stored, size, negates } = original;
  const copy: Ref = { kind: 'ref', region, path, candidates, index, forward, holds, keeps, lentBy, stale, stored, size, negates };
  return Object.assign(copy, changes);
}

export function inside({ region, path, candidates, stale }: Ref, step: string): Ref {
  const address = ref(region, path + step, candidates);
  return stale ? altered(address, { stale }) : address;
}

export function isHeap(id: string): boolean {
  return id.charCodeAt(0) === 35 && !isDerived(id);
}

export function isStack(id: string): boolean {
  return id.charCodeAt(0) === 38 && !isDerived(id);
}

/** An object that this run saw come into being. */
export function isConcrete(id: string): boolean {
  return isHeap(id) || isStack(id);
}

export function isInput(id: string): boolean {
  return id.charCodeAt(0) === 36;
}

export function isStatic(id: string): boolean {
  return id.charCodeAt(0) === 58 && !/[.*[@]/.test(id);
}

function isDerived(id: string): boolean {
  const last = id.charCodeAt(id.length - 1);
  return last !== 59;
}

/** Ends the name of a concrete region, so that what is read from it cannot be taken for it. */
export const CONCRETE_END = ';';

/** Starts the name of what a function gets from calling itself. */
export const RECURSIVE = 'again';

export function isZero(value: Value): boolean {
  return value.kind === 'null' || (value.kind === 'int' && value.value === 0);
}

const STEP_STARTS = Uint8Array.from({ length: 128 }, (_, code) => Number('.[~#*'.includes(String.fromCharCode(code))));

export function isWithin(path: string, prefix: string): boolean {
  if (path.length <= prefix.length) return path === prefix;
  return prefix === '' || (STEP_STARTS[path.charCodeAt(prefix.length)] === 1 && path.startsWith(prefix));
}

export function termOf(value: Value): string {
  switch (value.kind) {
    case 'int':
      return String(value.value);
    case 'null':
      return '0';
    case 'ref':
      return value.path === '' ? value.region : `${value.region}+${value.path}`;
    default:
      return '?';
  }
}

/** A name or path with the marks of time and the indexes taken out: `$this.items[]`. */
export function generalName(name: string): string {
  let general = '';
  let from = 0;
  for (let at = 0; at < name.length; at++) {
    const code = name.charCodeAt(at);
    const closing = code === BRACKET ? name.indexOf(']', at) : -1;
    const end = closing >= 0 ? closing : code === AT || code === BANG ? endOfDigits(name, at + 1) : at + 1;
    if (closing < 0 && code !== PERCENT && end === at + 1) continue;
    general += name.slice(from, closing >= 0 ? at + 1 : at);
    from = end;
    at = end - 1;
  }
  return from === 0 ? name : general + name.slice(from);
}

/** The name without a mark of time at its end. */
export function ageless(name: string): string {
  let end = name.length;
  while (end > 0 && isDigit(name.charCodeAt(end - 1))) end--;
  return end < name.length && end > 0 && name.charCodeAt(end - 1) === AT ? name.slice(0, end - 1) : name;
}

function endOfDigits(text: string, start: number): number {
  let end = start;
  while (end < text.length && isDigit(text.charCodeAt(end))) end++;
  return end;
}

/** The value as a plain pointer, no longer the smart pointer's own. */
export function unowned<Given extends Value>(value: Given): Given | Ref {
  return value.kind === 'ref' && value.holds ? altered(value, { holds: undefined, keeps: undefined }) : value;
}

export function forEachRef(value: Value | undefined, visit: (target: Ref) => void): void {
  if (value?.kind === 'ref') visit(value);
  else if (value?.kind === 'closure') for (const capture of value.captures) forEachRef(capture.value, visit);
}
