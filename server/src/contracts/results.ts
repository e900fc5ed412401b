/** What a function hands to its caller, as its result or through a `T**` or a `T*&`. */
import { mayBeFilled } from '../flow/flows/flows';
import { remembered } from '../program/memo';
import type { Program } from '../program/program';
import type { FunctionInfo } from '../program/symbols';
import { describeType, UNKNOWN, type Type } from '../program/types';
import type { FreshSource, Keeper, Parameter, Provenance, ResultContract } from './contract';
import { linksOf } from './links';
import { isStaticSource, outcomeKey, outcomeKindsOf, provenanceOfOutcome } from './provenance';

function isSameResult(a: ResultContract, b: ResultContract): boolean {
  if (a.kind !== 'fresh' || b.kind !== 'fresh') return a.kind === b.kind;
  return a.source.deallocator === b.source.deallocator && a.source.allocator === b.source.allocator && isSameClass(a.type, b.type);
}

function isSameClass(a: Type, b: Type): boolean {
  return a.kind === 'class' && b.kind === 'class' ? a.info === b.info : describeType(a) === describeType(b);
}

/** A link from one node to another of its class stays inside the structure that is handed over. */
function isInnerLink(program: Program, { holder }: Keeper, source: FreshSource): boolean {
  return holder.kind === 'field' && source.type.kind === 'class' && linksOf(program, source.type.info).observing.includes(holder.field);
}

/** Whether nothing but the pointer that is being followed has the new object. */
export function isSole(program: Program, source: FreshSource, apartFrom?: Keeper): boolean {
  return !source.isHandedOn && source.keptIn.every((keeper) => keeper === apartFrom || isInnerLink(program, keeper, source));
}

/** Takes an `outcomeKey`. The evidence in a fresh result is for showing: an edit that only moves it redoes nothing. */
export const resultContractOf = remembered((program: Program, key: Parameter): ResultContract => {
  const sources = provenanceOfOutcome(program, key);
  const [first] = sources;
  if (!first) return { kind: 'unknown' };
  const isFresh = (source: Provenance): source is FreshSource => source.kind === 'fresh' && isSole(program, source);
  if (isFresh(first) && sources.every(isFresh) && sources.every(({ deallocator }) => deallocator === first.deallocator)) {
    return { kind: 'fresh', source: first, type: sources.every(({ type }) => isSameClass(type, first.type)) ? first.type : UNKNOWN };
  }
  if (sources.every(isStaticSource)) return { kind: 'static' };
  const isKept = (source: Provenance): boolean =>
    source.kind === 'keeper' || source.kind === 'input' || (source.kind === 'fresh' && source.keptIn.length > 0);
  return { kind: sources.some(isKept) ? 'borrowed' : 'unknown' };
}, isSameResult);

/** Overriders keep one contract: where one hands over a new object, one that only forwards to code out of view does too. */
export function resultOfTargets(program: Program, targets: readonly FunctionInfo[], through?: number): ResultContract {
  const results = targets.map((target) => resultContractOf(program, outcomeKey(target, through)));
  const [only] = results;
  if (only && results.length === 1) return only;
  const fresh = results.find((result) => result.kind === 'fresh');
  const isAgreed = results.every(
    (result) => result.kind === 'unknown' || (result.kind === 'fresh' && result.source.deallocator === fresh?.source.deallocator),
  );
  return fresh && isAgreed ? { ...fresh, type: UNKNOWN } : { kind: 'unknown' };
}

/** Whether it may hand over a new object on some path, whatever it does on the others. */
export const mayHandOver = remembered((program: Program, fn: FunctionInfo): boolean => {
  const { returns, parameters } = program.signatureOf(fn);
  const keys = parameters.flatMap((type, index) => (mayBeFilled(type) ? [outcomeKey(fn, index)] : []));
  if (returns.kind === 'pointer' || returns.kind === 'smart') keys.push(outcomeKey(fn));
  return keys.some((key) => outcomeKindsOf(program, key).includes('fresh'));
});
