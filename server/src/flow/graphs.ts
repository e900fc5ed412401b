/** The graph of each function, lowered once. */
import { failureOf, type Failure } from '../program/failure';
import { remembered } from '../program/memo';
import type { Program } from '../program/program';
import type { FunctionInfo } from '../program/symbols';
import type { Block, FlowGraph } from './graph';
import { lower } from './lower';

export const loweredOf = remembered((program: Program, fn: FunctionInfo): FlowGraph | { failure: Failure } => {
  const bound = program.bind(fn);
  try {
    return 'failure' in bound ? bound : lower(program, bound);
  } catch (error) {
    return { failure: failureOf(error) };
  }
});

/** Nothing for a body that is only partly read, which may do anything with what it is given. */
export function wholeGraphOf(program: Program, fn: FunctionInfo): FlowGraph | undefined {
  const bound = program.bind(fn);
  const graph = 'failure' in bound || bound.content.damage ? undefined : loweredOf(program, fn);
  return graph && 'failure' in graph ? undefined : graph;
}

export function successorsOf({ exit }: Block): Block[] {
  return exit?.op === 'jump' ? [exit.to] : exit?.op === 'branch' ? [exit.whenTrue, exit.whenFalse] : [];
}

/** The blocks that can run from `start` on, itself included. One that `stops` is reached but not left. */
export function blocksFrom(start: Block, stops?: (block: Block) => boolean): Set<Block> {
  const reached = new Set([start]);
  for (const block of reached) if (!stops?.(block)) for (const next of successorsOf(block)) reached.add(next);
  return reached;
}
