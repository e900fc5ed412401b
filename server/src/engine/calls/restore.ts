/** Following a callee must not tell less than its contract: what it was only lent is still ours, though the run lost sight of it. */
import { isOnlyBorrowed, parameterOf, type Destiny } from '../../contracts/contract';
import { gistOfParameter, mayBeFreed } from '../../contracts/destiny';
import { selfLinksOf } from '../../contracts/links';
import type { InputIndex } from '../../flow/flows/flow';
import { roleOf } from '../../program/classes';
import type { FunctionInfo } from '../../program/symbols';
import type { CallSite, Machine } from '../heap/machine';
import type { Region } from '../heap/region';
import type { State } from '../heap/state';
import { isStack, WHOLE, type Term } from '../heap/terms';
import type { Ref, Value } from '../heap/values';

/** The objects in hand that the call is given, by the input that they are. */
export function lentObjects(m: Machine, site: CallSite, receiver: Ref | undefined): [InputIndex, Term][] {
  const given = site.args.map(({ register }, index): [InputIndex, Value | undefined] => [index, m.state.read(register)]);
  return [...given, ['this', receiver] satisfies [InputIndex, Value | undefined]].flatMap(([index, value]) => {
    const region = value?.kind === 'ref' && value.path === WHOLE && !value.holds ? m.state.regions.get(value.region) : undefined;
    return region?.allocation && !region.escaped && !region.death && !region.adoption && !isLinkedTo(m.state, region.id)
      ? [[index, region.id]]
      : [];
  });
}

/** An object that another one points to may also be reached that way, of which its parameter's contract says nothing. */
function isLinkedTo(state: State, id: Term): boolean {
  const leadsThere = (value: Value): boolean =>
    value.kind === 'closure' || (value.kind === 'ref' && (value.region === id || value.candidates?.includes(id) === true));
  const isVariable = (region: Region): boolean => isStack(region.id) && region.type?.kind === 'pointer';
  return state.regions.all.some((region) => region.id !== id && !isVariable(region) && [...region.cells.values()].some(leadsThere));
}

export function restoreLent(m: Machine, state: State, fn: FunctionInfo, lent: readonly [InputIndex, Term][]): void {
  for (const [, id] of lent) {
    const region = state.regions.get(id);
    if (!region?.escaped || region.death || region.adoption) continue;
    if (lent.every(([index, other]) => other !== id || onlyLends(m, fn, index))) state.edit(id).escaped = undefined;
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
