/** Calls to functions in view. The callee's contract answers each; its summary, or running it in place, sharpens that. */
import { targetsOf } from '../../contracts/users';
import { wholeGraphOf } from '../../flow/graphs';
import { overriderIn, overridersOf } from '../../program/classes';
import { remembered } from '../../program/memo';
import type { Program } from '../../program/program';
import type { FunctionInfo } from '../../program/symbols';
import { VOID } from '../../program/types';
import type { CallSite, Machine, Outcome } from '../heap/machine';
import { confirm, forget } from '../heap/memory';
import { isConcrete, isInput, WHOLE } from '../heap/terms';
import { forEachRef, type Ref, type Value } from '../heap/values';
import { join } from '../interpret/join';
import { SHORT_BODY, SMALL_BODY, TINY_BODY } from '../limits';
import { callByContract, callOutOfView, handOverFresh, queryResult } from './by-contract';
import { inline, mayInline } from './in-place';
import { concernsCall, interestIn, type Interest } from './interest';
import { replay } from './replay';
import { loansTo, restoreLoans } from './restore';

export function callForEffect(m: Machine, fn: FunctionInfo, receiver: Ref): void {
  const { state } = m;
  const saved = state.frame.values;
  state.frame.values = saved.slice();
  const scratch = -state.frame.values.push(receiver);
  m.state = state.fork();
  const [first, ...rest] = call(m, { fn, to: scratch - 1, receiver: scratch, args: [], returns: VOID, isVirtual: false }).returned;
  if (first) state.become(rest.reduce((a, b) => join(m, a, b.state, 'call'), first.state));
  m.state = state;
  state.frame.values = saved;
  if (!first) forget(m, receiver);
}

export function call(m: Machine, site: CallSite): Outcome {
  const { program } = m;
  const receiver = site.receiver === undefined ? undefined : m.address(site.receiver);
  const callee = dispatch(m, site, receiver);
  if (callee.fn.declaration.isNoreturn) return { returned: [], thrown: [] };
  // Nobody builds an object round a pointer that a failed call has left unset.
  for (const { register } of callee.fn.name === callee.fn.scope.owner?.name ? site.args : []) {
    forEachRef(m.state.read(register), ({ region }) => m.state.regions.get(region)?.unsure === 'tentative' && confirm(m.state, region));
  }
  const isIdle = callee.isVirtual && !concernsCall(m, site, receiver);
  const targets = isIdle ? undefined : targetsOf(program, callee, m.activation.graph.fn);
  if (!targets || targets.length === 0) {
    callOutOfView(m, site, receiver, isIdle ? undefined : visibleOverridersOf(m, callee));
    return { returned: [{ state: m.state }], thrown: [] };
  }
  const interest = interestIn(m, site, receiver, targets);
  const [only] = targets;
  const single = targets.length === 1 ? only : undefined;
  const loans = single && m.isFindingFaults ? loansTo(m, site, receiver) : [];
  const sharpened = single && sharpen(m, site, single, receiver, interest);
  const outcome = sharpened ?? callByContract(m, site, targets, receiver, interest);
  for (const { state } of outcome.returned) {
    m.state = state;
    if (single) restoreLoans(m, single, loans);
    if (sharpened && interest.mayHandOver) handOverFresh(m, site, targets, true);
  }
  return outcome;
}

function visibleOverridersOf(m: Machine, { fn, isVirtual }: Pick<CallSite, 'fn' | 'isVirtual'>): FunctionInfo[] | undefined {
  const overriders = isVirtual ? overridersOf(m.program, fn, m.graph.fn.scope.file) : undefined;
  return overriders?.flatMap((overrider) => m.program.definitionOf(overrider) ?? []).filter(({ declaration }) => declaration.body);
}

function dispatch(m: Machine, { fn, isVirtual }: CallSite, receiver: Ref | undefined): Pick<CallSite, 'fn' | 'isVirtual'> {
  const region = isVirtual && receiver?.path === WHOLE ? m.state.regions.get(receiver.region) : undefined;
  const { origin, isExact } = region?.allocation ?? {};
  const isKnown = region && isConcrete(region.id) && origin !== 'release' && (origin !== 'call' || isExact);
  const overrider = isKnown && region.type?.kind === 'class' ? overriderIn(m.program, region.type.info, fn) : undefined;
  return { fn: overrider ?? fn, isVirtual: isVirtual && !overrider };
}

function sharpen(m: Machine, site: CallSite, fn: FunctionInfo, receiver: Ref | undefined, interest: Interest): Outcome | undefined {
  const { inlineUpTo, followed, keepsReceiver, isStatus } = interest;
  const isSmall = inlineUpTo > 0 && sizeClassOf(m.program, fn) <= inlineUpTo;
  const graph = (isSmall || m.isThorough) && mayInline(m, site, fn) ? wholeGraphOf(m.program, fn) : undefined;
  const outcome = graph && inline(m, site, graph, receiver);
  if (outcome) return outcome;
  const isWanted = (followed !== undefined || isSmall) && (fn !== m.graph.fn || m.isFindingFaults);
  const summary = isStatus ? m.services.summaryOf(fn, 0, []) : isWanted ? m.consult(fn, followed ?? []) : undefined;
  const { state } = m;
  const known = summary && site.returns.kind === 'scalar' ? queryResult(m, site, receiver) : undefined;
  const replayed = summary && replay(m, site, summary, receiver, keepsReceiver);
  if (!replayed) m.state = state;
  if (replayed && known) nameUnknownResults(replayed, site, known);
  return replayed;
}

/** Where a summary says nothing of a query's result, the query gives the same answer as before. */
function nameUnknownResults({ returned }: Outcome, site: CallSite, known: Value): void {
  for (const { state } of returned) {
    const result = state.read(site.to);
    if (result?.kind === 'ref' && result.region.root.kind !== 'constant' && result.region.length === 0 && !isInput(result.region))
      state.write(site.to, known);
  }
}

/** The least of the limits on body size that it is within; an edit seldom changes that. */
const sizeClassOf = remembered(
  (program: Program, fn: FunctionInfo): number =>
    [TINY_BODY, SHORT_BODY, SMALL_BODY].find((limit) => (program.bodyOf(fn)?.size ?? Infinity) <= limit) ?? Infinity,
);
