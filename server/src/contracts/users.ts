/** Finds the code that can name a keeper or call a function, wherever in the project it is. */
import type { CallInstruction } from '../flow/flows/flow';
import { flowsOf } from '../flow/flows/flows';
import { isVirtual, overridersOf } from '../program/classes';
import { isSameList, remembered } from '../program/memo';
import { isHeader, type Program } from '../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../program/symbols';
import type { Access, ParsedFile, Span } from '../syntax/tree';
import { encloses } from '../syntax/walk';
import type { Keeper } from './contract';

export interface Users {
  functions: FunctionInfo[];
  /** False when some are out of view, or stand in more files than we read. */
  isComplete: boolean;
}

function isSameUsers(a: Users, b: Users): boolean {
  return a.isComplete === b.isComplete && isSameList(a.functions, b.functions);
}

function bodiesNaming(program: Program, files: readonly ParsedFile[], name: string): FunctionInfo[] {
  return files.flatMap((file) => program.symbolsOf(file).bodies.filter((fn) => program.bodyOf(fn)?.words().has(name)));
}

/** The methods of a class that have a body in view. */
export const bodiesOf = remembered(
  (program: Program, info: ClassInfo): FunctionInfo[] =>
    info.methods.flatMap((method) => program.definitionOf(method) ?? []).filter(({ declaration }) => declaration.body),
  isSameList,
);

function usersOfName(program: Program, name: string, home: ParsedFile, isClosed: boolean, own: readonly FunctionInfo[]): Users {
  const near = [home, ...program.implementationsOf(home)];
  const files = isClosed ? near : program.filesUsing(name, home);
  return { functions: [...new Set([...own, ...bodiesNaming(program, files ?? near, name)])], isComplete: files !== undefined };
}

function isClosedMember(access: Access, owner: ClassInfo): boolean {
  return access === 'private' && !owner.hasFriends && !owner.isPartial;
}

/** The methods of its class that may use a field. A constructor may do so without naming it. */
export const ownUsersOf = remembered(
  (program: Program, { name, owner }: FieldInfo): FunctionInfo[] =>
    bodiesOf(program, owner).filter((fn) => fn.name === owner.name || program.bodyOf(fn)?.words().has(name)),
  isSameList,
);

export const usersOf = remembered((program: Program, { holder, near }: Keeper): Users => {
  if (holder.kind === 'field') {
    const { name, owner, access } = holder.field;
    return usersOfName(program, name, owner.scope.file, isClosedMember(access, owner), ownUsersOf(program, holder.field));
  }
  const parts = holder.name.split('::').map((text) => ({ text }));
  const declared = program.names
    .resolve({ global: true, parts }, { file: near, path: '' })
    .entities.filter((entity) => entity.kind === 'global');
  const home = declared.find(({ scope }) => isHeader(scope.file.source.path))?.scope.file ?? near;
  return usersOfName(program, parts.at(-1)?.text ?? '', home, false, []);
}, isSameUsers);

/** The bodies that a call may run; nothing when one is out of view. */
export function targetsOf(
  program: Program,
  { fn, isVirtual }: Pick<CallInstruction, 'fn' | 'isVirtual'>,
  from: FunctionInfo,
): FunctionInfo[] | undefined {
  const { file } = from.scope;
  const targets = isVirtual
    ? overridersOf(program, fn, file)?.map((target) => program.definitionOf(target))
    : [program.definitionOf(fn, file)];
  return targets?.every((target) => target !== undefined) ? targets.filter(({ declaration }) => declaration.body) : undefined;
}

/** The functions that may call this one. Who calls a virtual method or an operator cannot be told from its name. */
export const callersOf = remembered((program: Program, fn: FunctionInfo): Users => {
  const owner = program.ownerOf(fn);
  const declared = owner
    ? program.declarationOf(fn)
    : program
        .viewOf(fn.scope.file)
        .named(fn.name)
        .flatMap(({ entity }) => (entity.kind === 'function' && isHeader(entity.scope.file.source.path) ? [entity] : []))[0];
  if (fn.name.startsWith('operator')) return { functions: [], isComplete: false };
  const isClosed = owner !== undefined && isClosedMember(program.declarationOf(fn).access, owner);
  const users = usersOfName(program, fn.name, (declared ?? fn).scope.file, isClosed, []);
  return { ...users, isComplete: users.isComplete && !isVirtual(program, fn) };
}, isSameUsers);

/** The calls in `caller` that may run `fn`. */
export function callsTo(program: Program, fn: FunctionInfo, caller: FunctionInfo): CallInstruction[] {
  const calls = flowsOf(program, caller)?.calls.map(({ call }) => call) ?? [];
  return calls.filter((call) => call.fn.name === fn.name && targetsOf(program, call, caller)?.includes(fn));
}

/** The bodies that the calls in a part of a function may run. */
export function calleesWithin(program: Program, fn: FunctionInfo, part: Span): FunctionInfo[] {
  return (flowsOf(program, fn)?.calls ?? []).flatMap(({ call, site }) =>
    encloses(part, site) ? (targetsOf(program, call, fn) ?? []) : [],
  );
}
