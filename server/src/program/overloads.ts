import type { Typed } from './bound';
import { constructorsOf } from './classes';
import { asMemberOf } from './names';
import type { Program } from './program';
import type { FunctionInfo } from './symbols';
import { decayed, describeType, substitute, withoutReference, type ClassType, type Type } from './types';

const EXACT = 8;
const CLOSE = 6;
const POSSIBLE = 3;
const CONVERTED = 2;
const IMPOSSIBLE = -1000;

function pointeeFit(program: Program, wanted: Type, given: Type): number {
  if (describeType(wanted) === describeType(given)) return EXACT;
  if (wanted.kind === 'void') return CLOSE - 1;
  if (wanted.kind === 'unknown' || given.kind === 'unknown') return POSSIBLE;
  if (wanted.kind === 'class' && given.kind === 'class') return program.names.inherits(given.info, wanted.info) ? CLOSE : 1;
  return wanted.kind === given.kind ? 1 : IMPOSSIBLE;
}

function typeFit(program: Program, wanted: Type, given: Type): number {
  if (wanted.kind === 'unknown' || given.kind === 'unknown')
    return describeType(wanted) === describeType(given) && given.kind === 'unknown' && given.name ? EXACT : POSSIBLE;
  switch (wanted.kind) {
    case 'pointer':
      if (given.kind === 'pointer') return pointeeFit(program, wanted.to, given.to);
      return given.kind === 'null' ? CLOSE : given.kind === 'scalar' || given.kind === 'class' ? 0 : IMPOSSIBLE;
    case 'scalar':
      if (given.kind === 'scalar') return wanted.name === given.name ? EXACT : CLOSE;
      return given.kind === 'class' || (wanted.name === 'bool' && given.kind === 'pointer') ? 1 : IMPOSSIBLE;
    case 'smart':
      if (given.kind === 'smart') return pointeeFit(program, wanted.to, given.to) - (wanted.family === given.family ? 0 : 2);
      return given.kind === 'null' ? CONVERTED : given.kind === 'class' ? 0 : IMPOSSIBLE;
    case 'class':
      if (given.kind === 'class' && program.names.inherits(given.info, wanted.info)) return given.info === wanted.info ? EXACT : CLOSE;
      return given.kind === 'class' ||
        constructorsOf(wanted.info).some(({ declaration }) => !declaration.isExplicit && declaration.parameters.length > 0)
        ? 1
        : IMPOSSIBLE;
    case 'container':
    case 'view':
      if (given.kind === wanted.kind) return describeType(wanted) === describeType(given) ? EXACT : 1;
      return given.kind === 'scalar' || given.kind === 'smart' ? IMPOSSIBLE : CONVERTED;
    default:
      return wanted.kind === given.kind ? EXACT : 0;
  }
}

function argumentFit(program: Program, parameter: Type, argument: Typed): number {
  const fit = 2 * typeFit(program, withoutReference(parameter), decayed(argument.type));
  if (parameter.kind !== 'reference') return fit;
  const isLvalue = argument.category === 'lvalue';
  if (parameter.rvalue) return !isLvalue ? fit + 1 : parameter.to.kind === 'unknown' ? fit - 1 : IMPOSSIBLE;
  return parameter.toConst || isLvalue || argument.type.kind === 'unknown' ? fit : IMPOSSIBLE;
}

/** The overload that fits best, or nothing when the types in view do not settle it. */
export function chooseOverload(
  program: Program,
  overloads: readonly FunctionInfo[],
  args: readonly Typed[],
  owner?: ClassType,
): FunctionInfo | undefined {
  const viable = overloads.filter((fn) => {
    const { parameters, isVariadic } = fn.declaration;
    const count = program.signatureOf(fn).parameters.length;
    return (args.length <= count || isVariadic) && parameters.slice(args.length, count).every((parameter) => parameter.initializer);
  });
  const scored = viable
    .map((fn) => {
      const { parameters } = program.signatureOf(fn);
      const score = args.reduce((sum, arg, index) => {
        const parameter = parameters[index];
        return sum + (parameter ? argumentFit(program, asMemberOf(parameter, owner), arg) : 0);
      }, 0);
      return { fn, score };
    })
    .filter(({ score }) => score >= 0);
  const top = Math.max(...scored.map(({ score }) => score));
  const best = scored.filter(({ score }) => score === top).map(({ fn }) => fn);
  if (best.length <= 1) return best[0];
  // What is left may be one function declared twice, or a const and a non-const twin.
  const spelled = new Set(best.map((fn) => program.signatureOf(fn).parameters.map(describeType).join()));
  // Of `&` and `&&` twins, the one that returns a reference makes no temporary to go wrong.
  const byReference = best.filter((fn) => program.signatureOf(fn).returns.kind === 'reference');
  const preferred = byReference.length > 0 ? byReference : best;
  return spelled.size === 1 ? (preferred.find((fn) => !fn.declaration.isConst) ?? preferred[0]) : undefined;
}

/** A call's result with the function's own template parameters filled in, from those written and from plain arguments. */
export function resultOf(program: Program, fn: FunctionInfo, typeArgs: readonly Type[], args: readonly Typed[], owner?: ClassType): Type {
  const { parameters, returns } = program.signatureOf(fn);
  const names = fn.declaration.templateParameters ?? [];
  const deduce = (name: string, wanted: Type, given: Type): Type | undefined => {
    if (wanted.kind === 'unknown') return wanted.isParameter && wanted.name === name ? given : undefined;
    const same = (wanted.kind === 'pointer' || wanted.kind === 'smart') && (given.kind === 'pointer' || given.kind === 'smart');
    return same ? deduce(name, wanted.to, given.to) : undefined;
  };
  const deduced = names.map(
    (name, position): Type =>
      typeArgs[position] ??
      parameters.flatMap((parameter, index) => {
        const given = args[index];
        return (given && deduce(name, withoutReference(parameter), decayed(given.type))) ?? [];
      })[0] ?? { kind: 'unknown', name, isParameter: true },
  );
  return asMemberOf(substitute(returns, names, deduced), owner);
}
