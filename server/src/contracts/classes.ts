/** What a class is for, as its code shows: counted, made once for the whole program, or tested for success. */
import { fieldHolder, type Flow } from '../flow/flows/flow';
import { flowsOf } from '../flow/flows/flows';
import { isOwnedElsewhere, lineageOf, roleOf } from '../program/classes';
import { isSameList, remembered } from '../program/memo';
import type { Program } from '../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../program/symbols';
import { describeType, type Type } from '../program/types';
import { parameterOf } from './contract';
import { gistOfParameter } from './destiny';
import { outcomeKey, provenanceOfOutcome } from './provenance';
import { resultContractOf } from './results';
import { bodiesOf, callersOf, callsTo } from './users';

/** A method that does more than this is no mere `drop()`. */
const MAX_COUNTING_BODY = 80;

/** Whether it frees what may be an object of the class. */
function freesOneOf(program: Program, fn: FunctionInfo, info: ClassInfo): boolean {
  const frees = ({ sink }: Flow): boolean =>
    sink.kind === 'released' && (sink.type.kind !== 'class' || program.names.inherits(sink.type.info, info));
  return [...(flowsOf(program, fn)?.byHolder.values() ?? [])].flat().some(frees);
}

/** `if (--count == 0) delete this;`, wherever it stands, or a method that only lowers the count and tells whether any is left. */
function dropsCount(program: Program, fn: FunctionInfo, field: FieldInfo): boolean {
  const flows = flowsOf(program, fn);
  const drop = flows?.changes.find(({ target, how }) => how === 'decremented' && target.holder === fieldHolder(field));
  const isTested = program.fieldType(field).kind === 'unknown' || [...(flows?.tested.values() ?? [])].flat().includes(field);
  if (!flows || !drop) return false;
  const isMethod = drop.target.via === 'this' && program.ownerOf(fn) === field.owner;
  if (isMethod && gistOfParameter(program, parameterOf(fn, 'this')).releases.length > 0) return true;
  if (!isMethod) return isTested && freesOneOf(program, fn, field.owner);
  const { returns, parameters } = program.signatureOf(fn);
  const touchesOnlyCount = flows.changes.every(({ target }) => target.holder === drop.target.holder);
  // `if (d->drop()) delete d;` tells a count of owners from a count of items.
  const freesAfter = (caller: FunctionInfo): boolean => freesOneOf(program, caller, field.owner) && callsTo(program, fn, caller).length > 0;
  const isObeyed = (): boolean => !callersOf(program, fn).isComplete || callersOf(program, fn).functions.some(freesAfter);
  return (
    isTested &&
    touchesOnlyCount &&
    parameters.length === 0 &&
    describeType(returns) === 'bool' &&
    (program.bodyOf(fn)?.size ?? 0) < MAX_COUNTING_BODY &&
    isObeyed()
  );
}

/** The field that counts an object's owners, in the class itself. */
const ownCountOf = remembered((program: Program, info: ClassInfo): FieldInfo | undefined => {
  const { file } = info.scope;
  const numbers = info.fields.filter((field) => /^(scalar|unknown)$/.test(program.fieldType(field).kind));
  if (numbers.length === 0) return undefined;
  const near = [file, ...program.implementationsOf(file)].flatMap((each) => program.symbolsOf(each).bodies);
  const counting = [...new Set([...bodiesOf(program, info), ...near])].filter((fn) => mayCount(program, fn));
  const isRaised = (fn: FunctionInfo, field: FieldInfo): boolean =>
    flowsOf(program, fn)?.changes.some(({ target, how }) => how === 'incremented' && target.holder === fieldHolder(field)) === true;
  return numbers.find((field) => {
    const users = counting.filter((fn) => program.bodyOf(fn)?.words().has(field.name));
    return users.some((fn) => dropsCount(program, fn, field)) && users.some((fn) => isRaised(fn, field));
  });
});

/** The bodies that raise and lower a count are short. */
const mayCount = remembered(
  (program: Program, fn: FunctionInfo): boolean => (program.bodyOf(fn)?.size ?? Infinity) < 2 * MAX_COUNTING_BODY,
);

export function countOf(program: Program, info: ClassInfo): FieldInfo | undefined {
  return lineageOf(program, info).flatMap((part) => ownCountOf(program, part) ?? [])[0];
}

/** Whether a framework, a parent or a count frees objects of this type. Releasing a count is not a free. */
export function isManaged(program: Program, type: Type, from: FunctionInfo): boolean {
  return isOwnedElsewhere(program, type, from) || (type.kind === 'class' && countOf(program, type.info) !== undefined);
}

/** A static method hands out the one object, which lasts until the program ends. */
export const isSingleton = remembered((program: Program, info: ClassInfo): boolean =>
  bodiesOf(program, info).some((fn) => {
    const { returns } = program.signatureOf(fn);
    const made = returns.kind === 'pointer' || returns.kind === 'reference' ? returns.to : undefined;
    if (roleOf(program, fn) !== 'function' || made?.kind !== 'class' || made.info.scope.path !== info.scope.path) return false;
    const isGivenBack = provenanceOfOutcome(program, outcomeKey(fn)).some(({ kind }) => kind === 'input');
    return !isGivenBack && resultContractOf(program, outcomeKey(fn)).kind !== 'fresh';
  }),
);

/** A method that does no more than this is a plain test, like `ok()`. */
const MAX_TEST_BODY = 24;

/** The fields that a class's plain tests read, by which a caller tells the outcomes of a function that returns one. */
export const statusFieldsOf = remembered((program: Program, info: ClassInfo): FieldInfo[] => {
  const isTest = (fn: FunctionInfo): boolean => {
    const { returns, parameters } = program.signatureOf(fn);
    return returns.kind === 'scalar' && parameters.length === 0 && (program.bodyOf(fn)?.size ?? Infinity) <= MAX_TEST_BODY;
  };
  const tests = info.methods.filter(({ declaration }) => declaration.body).filter(isTest);
  if (!tests.some((fn) => describeType(program.signatureOf(fn).returns) === 'bool')) return [];
  const isRead = (field: FieldInfo): boolean => tests.some((fn) => program.bodyOf(fn)?.words().has(field.name));
  return info.fields.filter((field) => /^(scalar|pointer)$/.test(program.fieldType(field).kind) && isRead(field)).slice(0, 1);
}, isSameList);
