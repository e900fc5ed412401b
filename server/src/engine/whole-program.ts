/** What shows only in a program that is in view from `main` on: linked objects that it makes and has no way to free. */
import { isManaged } from '../contracts/classes';
import { mayBeFreed, wholeDestinyOf } from '../contracts/destiny';
import { selfLinksOf } from '../contracts/links';
import { targetsOf } from '../contracts/users';
import type { Holder } from '../flow/flows/flow';
import { flowsOf } from '../flow/flows/flows';
import { holdsPointers } from '../program/classes';
import type { Program } from '../program/program';
import type { ClassInfo, Entry, FunctionInfo } from '../program/symbols';
import type { ParsedFile } from '../syntax/tree';
import { allocationFrom } from './allocations';
import type { Fault } from './facts';

/** Past this many functions it is no small program, and following each allocation through it would be slow. */
const MAX_FUNCTIONS = 80;

/** The functions that `main` may run; nothing when they are not all in its file. */
function functionsRunBy(program: Program, main: FunctionInfo): FunctionInfo[] | undefined {
  const functions = new Set([main]);
  for (const fn of functions) {
    const flows = flowsOf(program, fn);
    if (!flows || fn.scope.file !== main.scope.file || functions.size > MAX_FUNCTIONS) return undefined;
    for (const { call } of flows.calls) for (const target of targetsOf(program, call, fn) ?? []) functions.add(target);
  }
  return [...functions];
}

function isNeverFreed(program: Program, fn: FunctionInfo, holder: Holder): boolean {
  const { releases, adoptions, keptIn, unseen } = wholeDestinyOf(program, fn, holder);
  return !unseen && releases.length + adoptions.length === 0 && keptIn.every(({ keeper }) => !mayBeFreed(program, keeper));
}

/** What a global or a static holds is still in reach when the program ends. */
function hasLastingPointers(program: Program, functions: readonly FunctionInfo[], file: ParsedFile): boolean {
  const isLasting = (fn: FunctionInfo): boolean => program.bodyOf(fn)?.words().has('static') === true;
  const holds = ({ entity }: Entry): boolean =>
    entity.kind === 'global' && holdsPointers(program, program.names.typeOf(entity.variable.type, entity.scope));
  return functions.some(isLasting) || [...program.symbolsOf(file).entries.values()].flat().some(holds);
}

/** `faultsIn` gives what following the paths has found, which says more. */
export function neverFreedStructures(program: Program, main: FunctionInfo, faultsIn: (fn: FunctionInfo) => readonly Fault[]): Fault[] {
  const functions = main.name === 'main' && !program.ownerOf(main) ? functionsRunBy(program, main) : undefined;
  const made = new Map<ClassInfo, Fault | undefined>();
  for (const fn of functions ?? []) {
    for (const holder of flowsOf(program, fn)?.byHolder.keys() ?? []) {
      if (holder.kind !== 'fresh' || holder.type.kind !== 'class' || selfLinksOf(program, holder.type.info).length === 0) continue;
      const allocation = allocationFrom(holder);
      const fault: Fault = {
        kind: 'never-freed',
        allocation,
        fn: main,
        place: allocation.place,
        subject: holder.type.info.name,
        always: false,
        decisions: [],
      };
      // One mistake gives one finding, at the first place that makes one.
      if (isManaged(program, holder.type, fn) || !isNeverFreed(program, fn, holder)) made.set(holder.type.info, undefined);
      else if (!made.has(holder.type.info)) made.set(holder.type.info, fault);
    }
  }
  const faults = [...made.values()].filter((fault) => fault !== undefined);
  if (!functions || faults.length === 0 || hasLastingPointers(program, functions, main.scope.file)) return [];
  const known = program.symbolsOf(main.scope.file).bodies.flatMap(faultsIn);
  return known.some((fault) => fault.kind === 'leak' || fault.kind === 'unreleased-member') ? [] : faults;
}
