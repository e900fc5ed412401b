/** The part that a class of the project plays in ownership, as its code shows. No name but an operator's counts. */
import { isOwnedElsewhere, roleOf } from '../program/classes';
import { remembered } from '../program/memo';
import { ownType } from '../program/names';
import type { Program } from '../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../program/symbols';
import { withoutReference } from '../program/types';
import type { Span } from '../syntax/tree';
import { countOf } from './classes';
import { elementDepthOf, fieldKeeper, parameterOf, type Keeper } from './contract';
import { destinyAtHome, destinyOfParameter } from './destiny';
import { keeperContractOf, structureOwnerOf } from './keepers';
import { selfLinksOf } from './links';
import { bodiesOf } from './users';

/** `field` holds what the role is about, and `evidence` shows the role. */
export type ClassRole =
  | { kind: 'smart pointer' | 'guard' | 'view' | 'container' | 'counted'; field: FieldInfo; evidence: Span }
  /** Its constructor hands the new object to `keeper`. Without one, a framework out of view takes it. */
  | { kind: 'owned by a parent'; keeper: Keeper | undefined; evidence: Span | undefined };

interface Keeping {
  keeper: Keeper;
  site: Span;
}

/** Where these functions store the pointers that they are given. */
function keepingsBy(program: Program, functions: readonly FunctionInfo[]): Keeping[] {
  return functions.flatMap((fn) =>
    program.signatureOf(fn).parameters.flatMap((type, index) => {
      const { kind } = withoutReference(type);
      if (kind !== 'pointer' && kind !== 'unknown') return [];
      return destinyOfParameter(program, parameterOf(fn, index, type.kind === 'reference' ? 1 : 0)).keptIn;
    }),
  );
}

function hasOperator(info: ClassInfo, ...symbols: string[]): boolean {
  return symbols.some((symbol) => info.members.has(`operator${symbol}`));
}

function parentRole(program: Program, info: ClassInfo, constructors: readonly FunctionInfo[]): ClassRole | undefined {
  const isFreed = ({ keeper }: Keeping): boolean => {
    const contract = keeperContractOf(program, keeper);
    return contract.ownership === 'owns' && contract.releases.length > 0;
  };
  const kept = constructors.flatMap((fn) => destinyOfParameter(program, parameterOf(fn, 'this')).keptIn).find(isFreed);
  if (kept) return { kind: 'owned by a parent', keeper: kept.keeper, evidence: kept.site };
  const [method] = info.methods;
  const isFrameworks = method && isOwnedElsewhere(program, ownType(info), method);
  return isFrameworks ? { kind: 'owned by a parent', keeper: undefined, evidence: info.declaration.bases[0] } : undefined;
}

/** A class that is little more than the one pointer which its constructor is given. */
function wrapperRole(program: Program, info: ClassInfo, constructors: readonly FunctionInfo[]): ClassRole | undefined {
  const given = keepingsBy(program, constructors);
  const field = info.fields.find((each) => given.some(({ keeper }) => keeper === fieldKeeper(each)));
  if (!field || info.fields.length > 2 || selfLinksOf(program, info).length > 0) return undefined;
  const release = destinyAtHome(program, fieldKeeper(field)).releases.find(({ by }) => roleOf(program, by) === 'destructor');
  if (release && hasOperator(info, '->', '*')) return { kind: 'smart pointer', field, evidence: release.site };
  const doesNothingElse = info.methods.every((fn) => roleOf(program, fn) !== 'method' || fn.name === 'operator=');
  if (release) return doesNothingElse ? { kind: 'guard', field, evidence: release.site } : undefined;
  const isView = hasOperator(info, '[]', '->', '*') && keeperContractOf(program, fieldKeeper(field)).ownership === 'observes';
  return isView ? { kind: 'view', field, evidence: field.variable.nameSpan } : undefined;
}

/** Its only pointers lead to elements: a linked structure, an array that it indexes, or a sequence that its methods add to. */
function containerRole(program: Program, info: ClassInfo, methods: readonly FunctionInfo[]): ClassRole | undefined {
  const holders = info.fields.filter((field) => {
    const type = program.fieldType(field);
    return (type.kind === 'pointer' || elementDepthOf(type) !== undefined) && !structureOwnerOf(program, fieldKeeper(field));
  });
  const [field] = holders;
  if (!field || holders.length > 1 || selfLinksOf(program, info).length > 0) return undefined;
  const type = program.fieldType(field);
  const added = keepingsBy(program, methods).find(({ keeper }) => keeper === fieldKeeper(field, elementDepthOf(type) ?? 1));
  if (added) return { kind: 'container', field, evidence: added.site };
  const contract = keeperContractOf(program, fieldKeeper(field));
  const [allocation] = contract.ownership === 'owns' ? contract.allocations : [];
  const isLinked = type.kind === 'pointer' && type.to.kind === 'class' && selfLinksOf(program, type.to.info).length > 0;
  return allocation && (isLinked || hasOperator(info, '[]')) ? { kind: 'container', field, evidence: allocation.site } : undefined;
}

export const classRoleOf = remembered((program: Program, info: ClassInfo): ClassRole | undefined => {
  const count = countOf(program, info);
  if (count) return { kind: 'counted', field: count, evidence: count.variable.nameSpan };
  const bodies = bodiesOf(program, info);
  const constructors = bodies.filter((fn) => roleOf(program, fn) === 'constructor');
  const methods = bodies.filter((fn) => roleOf(program, fn) === 'method');
  return parentRole(program, info, constructors) ?? wrapperRole(program, info, constructors) ?? containerRole(program, info, methods);
});
