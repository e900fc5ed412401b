/** Whether `make_unique` or `make_shared` can stand for a `new` expression. */
import type { ExpressionOf } from '../../flow/uses/use';
import { isLibraryNamespace } from '../../library/lookup';
import type { BoundFunction, Local, Typed } from '../../program/bound';
import { constructorsOf, destructorOf, hasOwnOperatorNew, isFullyInView, lineageOf, specialMemberOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { ClassInfo, FunctionInfo } from '../../program/symbols';
import { UNKNOWN, withoutReference, type ClassType, type Type } from '../../program/types';
import { identifiersIn } from '../../syntax/tokens-in';
import type { Expression, Span } from '../../syntax/tree';
import { lastPart, textOf, withoutParentheses } from '../../syntax/walk';
import { overlaps } from './advising';
import { constantValue } from './sizes';

export type NewExpression = Expression & { kind: 'new' };

type Maker = 'unique' | 'shared';

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

/** From `new` up to the size or the arguments. */
function headOf({ file, start, end, type, args, isArray }: NewExpression): string {
  const typeEnd = isArray ? file.text.indexOf('[', type.end) : (args?.start ?? end);
  return typeEnd <= end ? file.text.slice(start, typeEnd) : '';
}

/** The type that is allocated, as written: for an array, that of one element. Nothing for the unusual spellings. */
export function allocatedTypeText(allocation: NewExpression): string | undefined {
  return headOf(allocation).search(COMMENT) < 0 ? typeTextWithoutComments(allocation) : undefined;
}

function typeTextWithoutComments(allocation: NewExpression): string | undefined {
  if (allocation.inMacro || allocation.placement.length > 0 || !['named', 'pointer'].includes(allocation.type.kind)) return undefined;
  const text = /^new\s+([^(\s][^]*)$/.exec(headOf(allocation).replace(COMMENT, ' '))?.[1]?.trim();
  return text && !/\bauto\b/.test(text) ? text : undefined;
}

/** Whether a smart pointer's default deleter may destroy an object of the type. */
export function hasPublicDestructor(program: Program, type: Type): boolean {
  if (type.kind !== 'class') return true;
  const destructor = destructorOf(type.info);
  return (
    type.info.declaration.definition !== undefined &&
    !type.info.isPartial &&
    (!destructor || (destructor.access === 'public' && destructor.declaration.special !== 'delete')) &&
    lineageOf(program, type.info).every((part) =>
      part.methods.every(({ name, access }) => !/^operator (new|delete)/.test(name) || access === 'public'),
    )
  );
}

/** Whether a macro that is out of view stands among the members, where it could declare an `operator new`. */
function hasHiddenMacro(program: Program, info: ClassInfo): boolean {
  const braces = info.declaration.definition?.braces;
  const { files } = program.viewOf(info.scope.file);
  const declared = (info.declaration.definition?.members ?? []).flatMap(({ declaration }): Span[] =>
    declaration.kind === 'variables'
      ? declaration.variables.flatMap((variable) => [variable, variable.type])
      : [declaration.kind === 'function' ? { ...declaration, start: (declaration.returns ?? declaration.name).start } : declaration],
  );
  return (
    braces !== undefined &&
    identifiersIn(braces.file, braces.start, braces.end).some(
      ({ text, start }) =>
        /^[A-Z][A-Z\d]*_[A-Z\d_]+$/.test(text) &&
        !declared.some((span) => span.start <= start && start < span.end) &&
        !files.some(({ source }) => source.text.includes(`define ${text}`)),
    )
  );
}

function candidatesFor(info: ClassInfo, count: number): FunctionInfo[] {
  return constructorsOf(info).filter(
    ({ declaration: { parameters, isVariadic, templateParameters, special } }) =>
      special !== 'delete' &&
      (templateParameters ||
        ((count <= parameters.length || isVariadic) &&
          parameters.slice(count).every(({ initializer, type }) => initializer || textOf(type) === 'void'))),
  );
}

function canForwardLiteral(literal: ExpressionOf<'literal'>, wanted: readonly Type[]): boolean {
  if (literal.of === 'string') return wanted.every((type) => type.kind !== 'pointer' || type.toConst);
  if (literal.of === 'null') return textOf(literal) === 'nullptr';
  return literal.of !== 'number' || literal.value !== 0 || takesNumber(wanted);
}

function takesNumber(wanted: readonly Type[]): boolean {
  return wanted.length > 0 && wanted.every((type) => withoutReference(type).kind === 'scalar');
}

function canForwardLocal(program: Program, bound: BoundFunction, { type, variable, role }: Local): boolean {
  // No reference binds to an array of variable length.
  for (let part = role === 'parameter' ? undefined : variable?.type; part?.kind === 'array'; part = part.of) {
    if (part.size && constantValue(program, bound, part.size) === undefined) return false;
  }
  // A lambda may read a constant without capturing it, but not bind a reference to it.
  return bound.lambdas.size === 0 || type.kind !== 'scalar' || !(variable?.type.kind === 'named' && variable.type.isConst);
}

function canForwardName(program: Program, bound: BoundFunction, value: ExpressionOf<'name' | 'member'>, wanted: readonly Type[]): boolean {
  const meaning = bound.typed.get(value)?.meaning;
  switch (meaning?.kind) {
    case 'local':
      return canForwardLocal(program, bound, meaning.local);
    case 'field':
      if (!meaning.field) return /^(first|second)$/.test(meaning.name);
      return !meaning.field.variable.isBitField && !/\bpacked\b/.test(meaning.field.owner.scope.file.source.text);
    case 'function':
      return meaning.overloads.length === 1 && !meaning.overloads[0]?.declaration.templateParameters;
    case 'constant':
    case 'global': {
      // A class's constant may have no definition for a reference to bind to.
      const { entities } = value.kind === 'name' ? program.names.resolve(value.name, program.scopeOf(bound.fn)) : { entities: [] };
      if (entities.length === 0) {
        return takesNumber(wanted) && value.kind === 'name' && value.name.parts.length === 1 && !lastPart(value.name).text.startsWith('k');
      }
      return entities.every((entity) => entity.kind !== 'global' || !entity.scope.owner || !entity.variable.initializer);
    }
    default:
      return false;
  }
}

function isOpen({ access, declaration }: FunctionInfo): boolean {
  return access === 'public' && declaration.special !== 'delete';
}

function isMovable(program: Program, info: ClassInfo): boolean {
  const mover = specialMemberOf(program, info, 'move-constructor') ?? specialMemberOf(program, info, 'copy-constructor');
  if (mover) return isOpen(mover);
  const parts = [...program.names.basesOf(info).map(({ type }) => type), ...info.fields.map((field) => program.fieldType(field))];
  return parts.every((part) =>
    part.kind === 'class'
      ? part.info === info || isMovable(program, part.info)
      : part.kind !== 'unknown' || !/mutex|atomic/.test(part.name ?? ''),
  );
}

/** Inside `make_unique` no conversion has the caller's access, and a temporary is no longer built in place. */
function convertsAnywhere(program: Program, { type, category }: Typed, wanted: readonly Type[]): boolean {
  const isSame = (target: Type): boolean =>
    type.kind === 'class' && target.kind === 'class' && program.names.inherits(type.info, target.info);
  const others = wanted.map(withoutReference).filter((target) => !isSame(target));
  const converts = (owner: ClassInfo, fn: FunctionInfo): boolean =>
    fn !== specialMemberOf(program, owner, 'copy-constructor') && fn.declaration.parameters.length > 0;
  const conversions = [
    ...others.flatMap((target) => (target.kind === 'class' ? constructorsOf(target.info).filter((fn) => converts(target.info, fn)) : [])),
    ...(type.kind === 'class' && others.length > 0 ? type.info.methods.filter(({ name }) => name.startsWith('operator ')) : []),
  ];
  const isBuiltInPlace = type.kind === 'class' && category === 'value' && !isMovable(program, type.info);
  return !isBuiltInPlace && conversions.every(({ access }) => access === 'public');
}

/** Whether the argument means the same after it has been bound to a reference and passed on. `wanted` is what the candidates take. */
function canForward(program: Program, bound: BoundFunction, argument: Expression, wanted: readonly Type[]): boolean {
  const value = withoutParentheses(argument);
  const typed = bound.typed.get(value);
  const forwards = (part: Expression): boolean => canForward(program, bound, part, wanted);
  if (typed && !convertsAnywhere(program, typed, wanted)) return false;
  switch (value.kind) {
    case 'list':
    case 'opaque':
    case 'assign':
      return false;
    case 'literal':
      return canForwardLiteral(value, wanted);
    case 'this':
      return bound.owner !== undefined && inheritsOpenly(program, bound.owner);
    case 'unary':
      if (value.operator === '*' && value.operand.kind === 'this') return forwards(value.operand);
      return value.operator !== '&' || !['function', 'unresolved'].includes(bound.typed.get(value.operand)?.meaning?.kind ?? '');
    case 'conditional':
      return forwards(value.whenTrue) && forwards(value.whenFalse);
    case 'update':
      return !value.prefix || forwards(value.operand);
    case 'name':
    case 'member':
      return canForwardName(program, bound, value, wanted);
    default:
      return true;
  }
}

export function inheritsOpenly(program: Program, info: ClassInfo): boolean {
  return lineageOf(program, info).every(({ declaration }) => declaration.bases.every(({ access }) => access === 'public'));
}

/** Whether an argument of this type may go to the class's copy constructor. */
function mayCopy(program: Program, given: Type, info: ClassInfo): boolean {
  if (given.kind !== 'class') return given.kind === 'unknown';
  const converts = lineageOf(program, given.info).some(({ methods }) => methods.some(({ name }) => name.startsWith('operator ')));
  return converts || program.names.inherits(given.info, info) || !isFullyInView(program, given.info);
}

/** The constructors that may be chosen. A private copy constructor is no rival for an argument of another type. */
function rivalsFor(program: Program, bound: BoundFunction, info: ClassInfo, args: readonly Expression[]): FunctionInfo[] {
  const [only] = args.length === 1 ? args : [];
  const copies = (fn: FunctionInfo): boolean =>
    program
      .signatureOf(fn)
      .parameters.some((parameter) => parameter.kind === 'reference' && parameter.to.kind === 'class' && parameter.to.info === info);
  return candidatesFor(info, args.length).filter(
    (fn) => !only || mayCopy(program, bound.typed.get(only)?.type ?? UNKNOWN, info) || !copies(fn),
  );
}

function inheritsConstructors({ declaration }: ClassInfo): boolean {
  return declaration.definition?.members.some((member) => member.declaration.kind === 'using') ?? false;
}

/** Whether parentheses mean what the braces did. */
function canDropBraces(info: ClassInfo, rivals: readonly FunctionInfo[], args: readonly Expression[]): boolean {
  const takesList = constructorsOf(info).some(({ declaration }) =>
    declaration.parameters.some((each) => /initializer_list/.test(textOf(each))),
  );
  const isConstructed = rivals.some(({ declaration }) => !declaration.special);
  const isFilled = !isConstructed && (args.length > 0 || info.declaration.bases.length > 0);
  // Braces also fix the order in which the arguments are evaluated.
  const isOrdered = args.length > 1 && args.some((argument) => !['name', 'literal', 'member', 'this'].includes(argument.kind));
  return !takesList && !inheritsConstructors(info) && !isFilled && !isOrdered;
}

/** Whether `new` deduces the arguments of a class template, which `make_unique<T>` cannot. */
function deducesArguments(program: Program, bound: BoundFunction, { type }: NewExpression, info: ClassInfo): boolean {
  if (!info.declaration.templateParameters || type.kind !== 'named' || lastPart(type.name).args) return false;
  return lastPart(type.name).text === info.name && !(bound.owner && program.names.inherits(bound.owner, info));
}

function canMakeObject(program: Program, bound: BoundFunction, allocation: NewExpression, type: ClassType, family: Maker): boolean {
  const { info } = type;
  const args = allocation.args?.items ?? [];
  const mayAllocateItself = (): boolean =>
    !isFullyInView(program, info) ||
    hasOwnOperatorNew(program, info) ||
    lineageOf(program, info).some((part) => hasHiddenMacro(program, part));
  if (!hasPublicDestructor(program, type) || (family === 'shared' && mayAllocateItself())) return false;
  const hasOtherConstructors = info.scope.file.inactive.some(
    (region) =>
      overlaps(region, info.declaration) && new RegExp(`\\b(${info.name}\\s*\\(|operator\\s+new|private|protected)`).test(textOf(region)),
  );
  if (hasOtherConstructors || deducesArguments(program, bound, allocation, info)) return false;
  const rivals = rivalsFor(program, bound, info, args);
  const inherited = inheritsConstructors(info) ? lineageOf(program, info).flatMap(constructorsOf) : [];
  if ([...rivals, ...inherited].some(({ access }) => access !== 'public')) return false;
  if (allocation.args?.braced && !canDropBraces(info, rivals, args)) return false;
  const wantedAt = (index: number): Type[] => rivals.map((fn) => program.signatureOf(fn).parameters[index] ?? UNKNOWN);
  return args.every((argument, index) => canForward(program, bound, argument, wantedAt(index)));
}

function isPlainlySpelled(program: Program, allocation: NewExpression, family: Maker): boolean {
  const { args, isArray, size, file } = allocation;
  const since = family === 'unique' ? 14 : isArray ? 20 : 11;
  const isOddArray = isArray && (!size || (args?.items.length ?? 0) > 0);
  return program.host.standardFor(file.path) >= since && typeTextWithoutComments(allocation) !== undefined && !args?.inMacro && !isOddArray;
}

/** A library template that is written without arguments has them deduced. */
function isDeducedTemplate({ type }: NewExpression, made: Type): boolean {
  const isTemplate = made.kind === 'pair' || made.kind === 'smart' || (made.kind === 'container' && made.family !== 'string');
  return (
    isTemplate && type.kind === 'named' && !lastPart(type.name).args && lastPart(type.name).text === ('name' in made ? made.name : 'pair')
  );
}

export function canMake(program: Program, bound: BoundFunction, allocation: NewExpression, family: Maker): boolean {
  const pointer = bound.typed.get(allocation)?.type;
  if (pointer?.kind !== 'pointer' || !isPlainlySpelled(program, allocation, family)) return false;
  const type = program.names.completed(pointer.to, bound.fn.scope.file);
  const { items: args = [], braced = false } = allocation.args ?? {};
  const forwards = (wanted: Type[]): boolean => args.every((argument) => canForward(program, bound, argument, wanted));
  switch (type.kind) {
    case 'array':
      return false;
    case 'scalar':
    case 'pointer':
      return forwards([type]);
    case 'unknown': {
      const isOwnClass = bound.fn.declaration.name.parts.some(({ text }) => text === type.name);
      return !type.isParameter && !braced && !isOwnClass && (family === 'unique' || isLibraryNamespace(type.name ?? '')) && forwards([]);
    }
    case 'class':
      return canMakeObject(program, bound, allocation, type, family);
    default:
      return (!braced || args.length === 0) && !isDeducedTemplate(allocation, type) && forwards([]);
  }
}
