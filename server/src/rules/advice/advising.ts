/** What the advice rules share. */
import type { BoundFunction } from '../../program/bound';
import { remembered } from '../../program/memo';
import type { Program } from '../../program/program';
import type { FunctionInfo } from '../../program/symbols';
import type { SmartType, Type } from '../../program/types';
import type { ParsedFile, Span } from '../../syntax/tree';
import type { Finding } from '../finding';

/** Gives a file's functions whose bodies have all these words: binding them is the costly part. */
export function functionsWith(...wanted: string[]): (program: Program, file: ParsedFile) => FunctionInfo[] {
  const hasWords = remembered((program: Program, fn: FunctionInfo) => wanted.every((word) => program.bodyOf(fn)?.words().has(word)));
  return remembered((program: Program, file: ParsedFile) => program.symbolsOf(file).bodies.filter((fn) => hasWords(program, fn)));
}

/** Those that could be read. */
export function boundBodies(program: Program, functions: readonly FunctionInfo[]): BoundFunction[] {
  return functions.flatMap((fn) => {
    const bound = program.bind(fn);
    return 'failure' in bound || bound.content.unbalanced ? [] : [bound];
  });
}

export function overlaps(a: Span, b: Span): boolean {
  return a.file === b.file && a.start < b.end && b.start < a.end;
}

/** Whether an error or a warning already speaks of this code. */
export function isAlarmed(span: Span, alarms: readonly Finding[]): boolean {
  return alarms.some((alarm) => [alarm, ...alarm.trace].some((step) => overlaps(step.span, span)));
}

/** Whether it is `std::unique_ptr` or `std::shared_ptr` with the default deleter, and no namesake of Boost's. */
export function isPlainOwner(program: Program, file: ParsedFile, type: Type): type is SmartType {
  return (
    type.kind === 'smart' &&
    type.origin === 'std' &&
    !type.deleter &&
    (type.family === 'unique' || type.family === 'shared') &&
    !program.viewOf(file).usedNamespaces.some((namespace) => /^boost$|tr1$/.test(namespace))
  );
}
