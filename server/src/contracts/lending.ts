/** A pointer that a function frees after a call to code out of view was only lent to that call. */
import type { Flow, FunctionFlows, Holder } from '../flow/flows/flow';
import { flowsOf } from '../flow/flows/flows';
import type { Block, Instruction } from '../flow/graph';
import { blocksFrom } from '../flow/graphs';
import { isSameList, remembered } from '../program/memo';
import type { Program } from '../program/program';
import type { FunctionInfo } from '../program/symbols';
import type { Span } from '../syntax/tree';
import { encloses } from '../syntax/walk';
import { targetsOf } from './users';

function calleeOf(program: Program, fn: FunctionInfo, { sink }: Flow): string | undefined {
  if (sink.kind === 'unseen') return sink.name && typeof sink.index === 'number' ? `${sink.name} ${sink.index}` : undefined;
  return sink.kind === 'passed' && sink.index !== 'this' && !targetsOf(program, sink.call, fn)
    ? `${sink.call.fn.name} ${sink.index}`
    : undefined;
}

/**
 * `if (!adopt(p)) delete p;` frees only what was declined. So the release must lie on every way from the call to the function's
 * end, and where the function can return before it, the memory must be plain data that is read after the call.
 */
function isFreedAfter(flows: FunctionFlows, holder: Holder & { kind: 'fresh' }, { block }: Flow): boolean {
  const releases = new Set(flows.byHolder.get(holder)?.flatMap((flow) => (flow.sink.kind === 'released' ? [flow.block] : [])));
  const later = blocksFrom(block);
  if (![...releases].some((release) => later.has(release))) return false;
  const returns = (blocks: Iterable<Block>): Block[] => [...blocks].filter(({ exit }) => exit?.op === 'return');
  const unfreed = returns(blocksFrom(block, (other) => releases.has(other))).filter((other) => !releases.has(other));
  if (unfreed.length === 0) return true;
  const end = Math.max(...returns(later).map(({ order }) => order));
  const isReadLater = [...(flows.accesses.get(holder) ?? [])].some((other) => other.order > block.order && later.has(other));
  return holder.type.kind !== 'class' && holder.type.kind !== 'unknown' && isReadLater && unfreed.every(({ order }) => order < end);
}

/** The parameters out of view, as a name and a position, that this function shows to borrow. */
export const lentParametersOf = remembered((program: Program, fn: FunctionInfo): string[] => {
  const flows = flowsOf(program, fn);
  const lent = new Set<string>();
  for (const [holder, list] of flows?.byHolder ?? []) {
    if (holder.kind !== 'fresh' || !list.some(({ sink }) => sink.kind === 'released')) continue;
    for (const flow of list) {
      const callee = flow.below === 0 ? calleeOf(program, fn, flow) : undefined;
      if (callee && flows && !lent.has(callee) && isFreedAfter(flows, holder, flow)) lent.add(callee);
    }
  }
  return [...lent];
}, isSameList);

export function isLentTo(program: Program, from: FunctionInfo, callee: string, index: number): boolean {
  return lentParametersOf(program, from).includes(`${callee} ${index}`);
}

/** Whether the function itself frees, on some path, what it allocates at this site. */
export function isFreedByMaker(program: Program, fn: FunctionInfo, site: Span): boolean {
  const flows = [...(flowsOf(program, fn)?.byHolder ?? [])];
  return flows.some(
    ([holder, list]) => holder.kind === 'fresh' && holder.site === site && list.some(({ sink }) => sink.kind === 'released'),
  );
}

/** Whether a part of the function that may throw does no more with an allocation than read, write and call its methods. */
export function isLeftAloneIn(program: Program, fn: FunctionInfo, allocation: Span, part: Span): boolean {
  const flows = flowsOf(program, fn);
  const own = [...(flows?.byHolder ?? [])].filter(([holder]) => holder.kind === 'fresh' && holder.site === allocation);
  const isCalledOn = ({ sink }: Flow): boolean => (sink.kind === 'passed' || sink.kind === 'unseen') && sink.index === 'this';
  const mayThrow = ({ op, site }: Instruction): boolean =>
    (op === 'call' || op === 'external' || op === 'allocate') && encloses(part, site);
  const isThrowing = flows !== undefined && [...blocksFrom(flows.graph.entry)].some(({ instructions }) => instructions.some(mayThrow));
  return isThrowing && own.length > 0 && own.every(([, list]) => list.every((flow) => !encloses(part, flow.site) || isCalledOn(flow)));
}
