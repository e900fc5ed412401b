/** The rows that many functions share. */
import type { ArgumentUse, FunctionRow, ResultType } from '../rows';
import { wordSet } from '../words';

export type FunctionGroup = readonly [FunctionRow, string];

export const ENDS: FunctionRow = { rest: 'reads', does: 'ends' };

/** Reads through its pointers, and gives the same answer for the same arguments. */
export const INSPECTS: FunctionRow = { rest: 'reads', returns: 'number', gives: 'repeatable' };

export function reads(returns?: ResultType): FunctionRow {
  return { rest: 'reads', returns };
}

export function writes(returns?: ResultType): FunctionRow {
  return { rest: 'writes', returns };
}

/** A function with exactly these arguments, which returns a number. */
export function exactly(...takes: ArgumentUse[]): FunctionRow {
  return { takes, returns: 'number' };
}

export function prints(...before: ArgumentUse[]): FunctionRow {
  return { takes: [...before, 'format'], rest: 'reads', returns: 'number' };
}

/** Qualifies every name of the groups, with each of the space-separated namespaces. */
export function inNamespaces<Row>(namespaces: string, groups: readonly (readonly [Row, string])[]): [Row, string][] {
  const qualified = (names: string): string[] =>
    [...wordSet(namespaces)].flatMap((namespace) => [...wordSet(names)].map((name) => `${namespace}::${name}`));
  return groups.map(([row, names]) => [row, qualified(names).join(' ')]);
}

/** Every name with every prefix. */
export function prefixed(prefixes: string, names: string): string {
  return [...wordSet(prefixes)].flatMap((prefix) => [...wordSet(names)].map((name) => prefix + name)).join(' ');
}
