/** What the advice rules share. */
import type { BoundFunction } from '../program/bound';
import type { Program } from '../program/program';
import type { SmartType, Type } from '../program/types';
import type { ParsedFile, Span } from '../syntax/tree';
import type { Finding } from './finding';

/** The bodies of a file that could be read, among those whose words pass the test: binding is the costly part. */
export function boundBodies(program: Program, file: ParsedFile, wanted: (words: ReadonlySet<string>) => boolean): BoundFunction[] {
  return program.symbolsOf(file).bodies.flatMap((fn) => {
    const words = program.bodyOf(fn)?.words();
    const bound = words && wanted(words) ? program.bind(fn) : undefined;
    return !bound || 'failure' in bound || bound.content.unbalanced ? [] : [bound];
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
