/** Overload resolution over types that may be unknown. An overload is chosen only where no unknown type could change the choice. */
import { lastPart } from '../syntax/walk';
import type { Typed } from './bound';
import { constructorsOf } from './classes';
import { asMemberOf } from './names';
import type { Program } from './program';
import type { FunctionInfo } from './symbols';
import { decayed, describeType, substitute, withoutReference, type ClassType, type Type } from './types';

/** From worst to best. `unsure` stands apart: it may be any of them. */
const RANKS = ['far-fetched', 'converted', 'to-void', 'close', 'deduced', 'exact'];

type Fit = 'impossible' | 'unsure' | 'far-fetched' | 'converted' | 'to-void' | 'close' | 'deduced' | 'exact';

interface Match {
  /** Absent for `...`. */
  parameter?: Type;
  fit: Fit;
}

interface Candidate {
  fn: FunctionInfo;
  matches: Match[];
}

function unknownFit(wanted: Type, given: Type): Fit {
  if (given.kind === 'unknown') return given.name && describeType(wanted) === describeType(given) ? 'exact' : 'unsure';
  return wanted.kind === 'unknown' && wanted.isParameter ? 'deduced' : 'unsure';
}

function pointeeFit(program: Program, wanted: Type, given: Type): Fit {
  if (wanted.kind === 'void' && given.kind !== 'void') return 'to-void';
  if (wanted.kind === 'unknown' || given.kind === 'unknown') return unknownFit(wanted, given);
  if (describeType(wanted) === describeType(given)) return 'exact';
  if (wanted.kind === 'class' && given.kind === 'class') return program.names.inherits(given.info, wanted.info) ? 'close' : 'far-fetched';
  return wanted.kind === given.kind ? 'far-fetched' : 'impossible';
}

function classFit(program: Program, wanted: ClassType, given: Type): Fit {
  if (given.kind === 'class' && program.names.inherits(given.info, wanted.info)) return given.info === wanted.info ? 'exact' : 'close';
  if (given.kind === 'class' || !wanted.info.declaration.definition) return 'far-fetched';
  const converts = constructorsOf(wanted.info).some(({ declaration }) => !declaration.isExplicit && declaration.parameters.length > 0);
  return converts ? 'far-fetched' : 'impossible';
}

function rangeFit(wanted: Type & { kind: 'container' | 'view' }, given: Type): Fit {
  if (describeType(wanted) === describeType(given)) return 'exact';
  if (wanted.kind === 'container' && wanted.family === 'optional') return 'converted';
  // A string is made from a view only when asked.
  if (wanted.kind === 'container' && wanted.name === 'string' && given.kind === 'view') return 'impossible';
  if (given.kind === wanted.kind) return 'far-fetched';
  return given.kind === 'scalar' || given.kind === 'smart' ? 'impossible' : 'converted';
}

function smartFit(program: Program, wanted: Type & { kind: 'smart' }, given: Type): Fit {
  if (given.kind !== 'smart') return given.kind === 'null' ? 'converted' : given.kind === 'class' ? 'far-fetched' : 'impossible';
  const fit = pointeeFit(program, wanted.to, given.to);
  return wanted.family === given.family || fit === 'impossible' ? fit : 'far-fetched';
}

function typeFit(program: Program, wanted: Type, given: Type): Fit {
  if (wanted.kind === 'unknown' || given.kind === 'unknown') return unknownFit(wanted, given);
  switch (wanted.kind) {
    case 'pointer':
      if (given.kind === 'pointer') return pointeeFit(program, wanted.to, given.to);
      return given.kind === 'null' ? 'close' : given.kind === 'scalar' || given.kind === 'class' ? 'far-fetched' : 'impossible';
    case 'scalar':
      if (given.kind === 'scalar') return wanted.name === given.name ? 'exact' : 'close';
      if (given.kind === 'pointer') return wanted.name === 'bool' ? 'to-void' : 'impossible';
      return given.kind === 'class' ? 'far-fetched' : 'impossible';
    case 'smart':
      return smartFit(program, wanted, given);
    case 'class':
      return classFit(program, wanted, given);
    case 'container':
    case 'view':
      return rangeFit(wanted, given);
    default:
      return wanted.kind === given.kind ? 'exact' : 'far-fetched';
  }
}

/** Whether the parameter binds to something other than an lvalue: the argument as it is, or what it is converted to. */
function bindsRvalue(parameter: Type, argument: Typed): boolean | undefined {
  const wanted = withoutReference(parameter);
  if (argument.type.kind === 'unknown') return argument.category === 'value' ? undefined : argument.category === 'expiring';
  return argument.category !== 'lvalue' || (wanted.kind !== 'unknown' && wanted.kind !== argument.type.kind);
}

function argumentFit(program: Program, parameter: Type, argument: Typed): Fit {
  const wanted = withoutReference(parameter);
  const fit = wanted.kind === 'array' ? 'unsure' : typeFit(program, wanted, decayed(argument.type));
  if (parameter.kind !== 'reference' || wanted.kind === 'unknown' || argument.type.kind === 'unknown') return fit;
  const isRvalue = bindsRvalue(parameter, argument);
  if (parameter.rvalue) return isRvalue ? fit : 'impossible';
  return parameter.toConst || !isRvalue || (argument.type.kind === 'class' && argument.category === 'lvalue') ? fit : 'impossible';
}

/** Above zero where the first is the better match; nothing where that cannot be told. */
function compare(first: Match, second: Match, argument: Typed): number | undefined {
  const [a, b] = [first.parameter, second.parameter];
  if (a && b && describeType(withoutReference(a)) === describeType(withoutReference(b))) {
    const preference = Number(a.kind === 'reference' && a.rvalue) - Number(b.kind === 'reference' && b.rvalue);
    const isRvalue = bindsRvalue(a, argument);
    return preference === 0 ? 0 : isRvalue === undefined ? undefined : isRvalue ? preference : -preference;
  }
  if (first.fit !== 'unsure' && second.fit !== 'unsure') return RANKS.indexOf(first.fit) - RANKS.indexOf(second.fit);
  return first.fit === 'exact' ? 1 : second.fit === 'exact' ? -1 : undefined;
}

function beats(first: Candidate, second: Candidate, args: readonly Typed[]): boolean {
  const orders = args.map((arg, index) => {
    const [a, b] = [first.matches[index], second.matches[index]];
    return a && b && compare(a, b, arg);
  });
  // Code that compiles has one best overload, so one that is surely better somewhere, and nowhere surely worse, cannot lose.
  return (
    orders.every((order) => order === undefined || order >= 0) &&
    orders.some((order) => order !== undefined && order > 0) &&
    isSettled(first, orders)
  );
}

/** An argument that cannot be compared leaves the choice open, as it may not fit the candidate at all. */
function isSettled({ matches }: Candidate, orders: readonly (number | undefined)[]): boolean {
  return orders.every((order, index) => order !== undefined || matches[index]?.fit !== 'unsure');
}

function takesCount(program: Program, fn: FunctionInfo, count: number): boolean {
  const { parameters, isVariadic, templateParameters } = fn.declaration;
  const declared = program.signatureOf(fn).parameters.length;
  // A pack may be empty.
  const required = isVariadic && templateParameters ? declared - 1 : declared;
  return (count <= declared || isVariadic) && parameters.slice(count, required).every((parameter) => parameter.initializer);
}

/** Whether a specialisation that names its template arguments is the one for these; nothing when that cannot be told. */
function isSpecialisedFor(program: Program, fn: FunctionInfo, typeArgs: readonly Type[]): boolean | undefined {
  const written = lastPart(fn.declaration.name).args?.map((arg) => program.names.typeOf(arg, program.scopeOf(fn)));
  if (!written || typeArgs.length === 0 || typeArgs.some(({ kind }) => kind === 'unknown')) return undefined;
  return written.map(describeType).join() === typeArgs.map(describeType).join();
}

/** One function may be declared twice, or have a `const` twin. Templates with bodies of their own differ by a constraint. */
function mergeTwins(program: Program, best: FunctionInfo[]): FunctionInfo[] {
  const spelled = new Set(best.map((fn) => program.signatureOf(fn).parameters.map(describeType).join()));
  const templates = best.filter(({ declaration }) => declaration.templateParameters && declaration.body);
  const isConstrained = templates.length > new Set(templates.map(({ declaration }) => declaration.isConst)).size;
  if (spelled.size > 1 || isConstrained) return best;
  // Of `&` and `&&` twins, the one that returns a reference makes no temporary to go wrong.
  const byReference = best.filter((fn) => program.signatureOf(fn).returns.kind === 'reference');
  const preferred = byReference.length > 0 ? byReference : best;
  const chosen = preferred.find((fn) => !fn.declaration.isConst) ?? preferred[0];
  return chosen ? [chosen] : [];
}

/** The overloads that a call may mean: none, one, or several that the types in view cannot tell apart. */
export function possibleOverloads(
  program: Program,
  overloads: readonly FunctionInfo[],
  args: readonly Typed[],
  owner?: ClassType,
  typeArgs: readonly Type[] = [],
): FunctionInfo[] {
  const viable = overloads
    .filter((fn) => takesCount(program, fn, args.length) && isSpecialisedFor(program, fn, typeArgs) !== false)
    .filter((fn) => fn.declaration.special !== 'delete' || overloads.length === 1)
    .map((fn): Candidate => {
      const parameters = program.signatureOf(fn).parameters.map((parameter) => asMemberOf(parameter, owner));
      const matches = args.map((arg, index): Match => {
        const parameter = parameters[index];
        return { parameter, fit: parameter ? argumentFit(program, parameter, arg) : 'far-fetched' };
      });
      return { fn, matches };
    })
    .filter(({ matches }) => matches.every(({ fit }) => fit !== 'impossible'));
  const specialised = viable.find(({ fn }) => isSpecialisedFor(program, fn, typeArgs));
  if (specialised) return [specialised.fn];
  const best = viable
    .filter((candidate) => !viable.some((other) => other !== candidate && beats(other, candidate, args)))
    .map(({ fn }) => fn);
  return best.length > 1 ? mergeTwins(program, best) : best;
}

/** The overload that fits best, or nothing when the types in view do not settle it. */
export function chooseOverload(
  program: Program,
  overloads: readonly FunctionInfo[],
  args: readonly Typed[],
  owner?: ClassType,
): FunctionInfo | undefined {
  const possible = possibleOverloads(program, overloads, args, owner);
  return possible.length === 1 ? possible[0] : undefined;
}

/** A call's result with the function's own template parameters filled in, from those written and from plain arguments. */
export function resultOf(program: Program, fn: FunctionInfo, typeArgs: readonly Type[], args: readonly Typed[], owner?: ClassType): Type {
  const { parameters, returns } = program.signatureOf(fn);
  const names = fn.declaration.templateParameters ?? [];
  const deduce = (name: string, wanted: Type, given: Typed): Type | undefined => {
    // A forwarding reference that is given an lvalue makes its parameter a reference.
    const forwards = wanted.kind === 'reference' && wanted.rvalue && given.category === 'lvalue';
    const found = deduceFrom(name, withoutReference(wanted), decayed(given.type));
    return found && forwards ? { kind: 'reference', to: found, toConst: false, rvalue: false } : found;
  };
  const deduced = names.map(
    (name, position): Type =>
      typeArgs[position] ??
      parameters.flatMap((parameter, index) => {
        const given = args[index];
        return (given && deduce(name, parameter, given)) ?? [];
      })[0] ?? { kind: 'unknown', name, isParameter: true },
  );
  return asMemberOf(substitute(returns, names, deduced), owner);
}

function deduceFrom(name: string, wanted: Type, given: Type): Type | undefined {
  if (wanted.kind === 'unknown') return wanted.isParameter && wanted.name === name ? given : undefined;
  if (wanted.kind === 'container' && given.kind === 'container') return deduceFrom(name, wanted.element, given.element);
  const same = (wanted.kind === 'pointer' || wanted.kind === 'smart') && (given.kind === 'pointer' || given.kind === 'smart');
  return same ? deduceFrom(name, wanted.to, given.to) : undefined;
}
