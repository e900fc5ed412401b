/** Following a callee must not tell less than its contract: what it was only lent is still ours, though the run lost sight of it. */
import { fieldKeeper, isOnlyBorrowed, parameterOf, type Destiny } from '../../contracts/contract';
import { destinyOfKeeper, gistOfParameter, mayBeFreed } from '../../contracts/destiny';
import { selfLinksOf } from '../../contracts/links';
import type { InputIndex } from '../../flow/flows/flow';
import { roleOf } from '../../program/classes';
import type { FieldInfo, FunctionInfo } from '../../program/symbols';
import { fieldAtEnd } from '../heap/chains';
import type { CallSite, Machine } from '../heap/machine';
import type { State } from '../heap/state';
import { isStack, WHOLE, type Term } from '../heap/terms';
import type { Ref, Value } from '../heap/values';

/** An object in hand that a call can reach: as these inputs, or through these members of our variables. */
export interface Loan {
  id: Term;
  inputs: InputIndex[];
  members: FieldInfo[];
}

export function loansTo({ state }: Machine, site: CallSite, receiver: Ref | undefined): Loan[] {
  const given = new Map<InputIndex, Value | undefined>(site.args.map(({ register }, index) => [index, state.read(register)])).set(
    'this',
    receiver,
  );
  const pointsAt = (value: Value | undefined): Term[] =>
    value?.kind === 'ref' && value.path === WHOLE && !value.holds ? [value.region] : [];
  const direct = [...given.values()].flatMap(pointsAt);
  const behind = direct
    .filter(isStack)
    .flatMap((id) => [...(state.regions.get(id)?.cells ?? [])].flatMap(([path, value]) => (fieldAtEnd(path) ? pointsAt(value) : [])));
  return [...new Set([...direct, ...behind])].flatMap((id) => {
    const region = state.regions.get(id);
    const members =
      region?.allocation && !region.escaped && !region.death && !region.adoption ? membersLeadingTo(state, id, direct) : undefined;
    return members
      ? [{ id, members, inputs: [...given].flatMap(([index, value]) => (value?.kind === 'ref' && value.region === id ? [index] : [])) }]
      : [];
  });
}

/** Nothing when the callee may reach it in some other way, of which these contracts say nothing. */
function membersLeadingTo(state: State, id: Term, given: readonly Term[]): FieldInfo[] | undefined {
  const members: FieldInfo[] = [];
  for (const region of state.regions.all) {
    const isOwnVariable = isStack(region.id) && region.type?.kind === 'pointer' && !region.escaped && !given.includes(region.id);
    for (const [path, value] of region.id === id || isOwnVariable ? [] : region.cells) {
      if (value.kind !== 'closure' && (value.kind !== 'ref' || (value.region !== id && !value.candidates?.includes(id)))) continue;
      const field = isStack(region.id) && value.kind === 'ref' ? fieldAtEnd(path) : undefined;
      if (!field) return undefined;
      members.push(field);
    }
  }
  return members;
}

export function restoreLoans(m: Machine, fn: FunctionInfo, loans: readonly Loan[]): void {
  const onlyObserves = (field: FieldInfo): boolean => isOnlyBorrowed(destinyOfKeeper(m.program, fieldKeeper(field)));
  for (const { id, inputs, members } of loans) {
    const region = m.state.regions.get(id);
    if (!region?.escaped || region.death || region.adoption) continue;
    if (inputs.every((index) => onlyLends(m, fn, index)) && members.every(onlyObserves)) m.state.edit(id).escaped = undefined;
  }
}

/** A constructor may also give its parts a way back to it, through which nothing frees it. */
function onlyLends({ program }: Machine, fn: FunctionInfo, index: InputIndex): boolean {
  if (index !== 'this' && index >= fn.declaration.parameters.length) return false;
  const destiny = gistOfParameter(program, parameterOf(fn, index));
  const isBackPointer = ({ keeper }: Destiny['keptIn'][number]): boolean =>
    keeper.holder.kind === 'field' &&
    keeper.depth === 0 &&
    !selfLinksOf(program, keeper.holder.field.owner).includes(keeper.holder.field) &&
    !mayBeFreed(program, keeper);
  if (index !== 'this' || roleOf(program, fn) !== 'constructor') return isOnlyBorrowed(destiny);
  return isOnlyBorrowed({ ...destiny, keptIn: [] }) && destiny.keptIn.every(isBackPointer);
}
