/** Whether `make_unique` or `make_shared` can stand for a `new` expression. */
import type { BoundFunction } from '../program/bound';
import { constructorsOf, destructorOf, hasOwnOperatorNew, isFullyInView, lineageOf } from '../program/classes';
import { isLibraryNamespace } from '../program/known-types';
import type { Program } from '../program/program';
import type { ClassInfo, FunctionInfo } from '../program/symbols';
import { withoutReference, type Type } from '../program/types';
import { identifiersIn } from '../syntax/tokens-in';
import type { Expression, Span } from '../syntax/tree';
import { lastPart, textOf, withoutParentheses } from '../syntax/walk';
import { overlaps } from './advising';

export type NewExpression = Expression & { kind: 'new' };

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

/** Whether the argument means the same after it has been bound to a reference and passed on. `wanted` is what the candidates take. */
function canForward(program: Program, bound: BoundFunction, argument: Expression, wanted: readonly Type[]): boolean {
  const value = withoutParentheses(argument);
  const takesNumber = wanted.length > 0 && wanted.every((type) => withoutReference(type).kind === 'scalar');
  const typed = bound.typed.get(value);
  switch (value.kind) {
    case 'list':
    case 'opaque':
      return false;
    case 'literal':
      if (value.of === 'string') return wanted.every((type) => type.kind !== 'pointer' || type.toConst);
      if (value.of === 'null') return textOf(value) === 'nullptr';
      return value.of !== 'number' || value.value !== 0 || takesNumber;
    case 'this':
      return (
        bound.owner !== undefined &&
        lineageOf(program, bound.owner).every(({ declaration }) => declaration.bases.every(({ access }) => access === 'public'))
      );
    case 'unary':
      if (value.operator === '*' && value.operand.kind === 'this') return canForward(program, bound, value.operand, wanted);
      return value.operator !== '&' || !['function', 'unresolved'].includes(bound.typed.get(value.operand)?.meaning?.kind ?? '');
    case 'conditional':
      return canForward(program, bound, value.whenTrue, wanted) && canForward(program, bound, value.whenFalse, wanted);
    case 'assign':
      return false;
    case 'update':
      return !value.prefix || canForward(program, bound, value.operand, wanted);
    case 'name':
    case 'member':
      break;
    default:
      return true;
  }
  const meaning = typed?.meaning;
  switch (meaning?.kind) {
    case 'local':
      // A lambda may read a constant without capturing it, but not bind a reference to it.
      return (
        bound.lambdas.size === 0 ||
        typed?.type.kind !== 'scalar' ||
        !(meaning.local.variable?.type.kind === 'named' && meaning.local.variable.type.isConst)
      );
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
        return takesNumber && value.kind === 'name' && value.name.parts.length === 1 && !lastPart(value.name).text.startsWith('k');
      }
      return entities.every((entity) => entity.kind !== 'global' || !entity.scope.owner || !entity.variable.initializer);
    }
    default:
      return false;
  }
}

export function canMake(program: Program, bound: BoundFunction, allocation: NewExpression, family: 'unique' | 'shared'): boolean {
  const standard = program.host.standardFor(allocation.file.path);
  const pointer = bound.typed.get(allocation)?.type;
  const args = allocation.args?.items ?? [];
  if (standard < (family === 'unique' ? 14 : allocation.isArray ? 20 : 11) || pointer?.kind !== 'pointer') return false;
  if (!typeTextWithoutComments(allocation) || allocation.args?.inMacro || (allocation.isArray && (args.length > 0 || !allocation.size))) {
    return false;
  }
  const type = program.names.completed(pointer.to, bound.fn.scope.file);
  const isBraced = allocation.args?.braced === true;
  const forwards = (wanted: (index: number) => Type[]): boolean =>
    args.every((argument, index) => canForward(program, bound, argument, wanted(index)));
  switch (type.kind) {
    case 'array':
      return false;
    case 'scalar':
    case 'pointer':
      return forwards(() => [type]);
    case 'unknown': {
      const isOwnClass = bound.fn.declaration.name.parts.some(({ text }) => text === type.name);
      const isStandard = isLibraryNamespace(type.name ?? '');
      return !type.isParameter && !isBraced && !isOwnClass && (family === 'unique' || isStandard) && forwards(() => []);
    }
    case 'class':
      break;
    default:
      return (!isBraced || args.length === 0) && forwards(() => []);
  }
  const { info } = type;
  const mayAllocateItself = (): boolean =>
    !isFullyInView(program, info) ||
    hasOwnOperatorNew(program, info) ||
    lineageOf(program, info).some((part) => hasHiddenMacro(program, part));
  if (!hasPublicDestructor(program, type) || (family === 'shared' && mayAllocateItself())) return false;
  const hasOtherConstructors = info.scope.file.inactive.some(
    (region) =>
      overlaps(region, info.declaration) && new RegExp(`\\b(${info.name}\\s*\\(|operator\\s+new|private|protected)`).test(textOf(region)),
  );
  if (hasOtherConstructors) return false;
  const candidates = candidatesFor(info, args.length);
  const isOpen = ({ access }: FunctionInfo): boolean => access === 'public';
  const inherits = info.declaration.definition?.members.some(({ declaration }) => declaration.kind === 'using');
  // A private copy constructor is no rival for an argument of another type.
  const copies = (fn: FunctionInfo): boolean =>
    program
      .signatureOf(fn)
      .parameters.some((parameter) => parameter.kind === 'reference' && parameter.to.kind === 'class' && parameter.to.info === info);
  const mayCopy =
    args.length === 1 &&
    args.some((argument) => {
      const given = bound.typed.get(argument)?.type ?? { kind: 'unknown' };
      return (
        given.kind === 'unknown' ||
        (given.kind === 'class' &&
          (program.names.inherits(given.info, info) ||
            !isFullyInView(program, given.info) ||
            lineageOf(program, given.info).some(({ methods }) => methods.some(({ name }) => name.startsWith('operator ')))))
      );
    });
  const rivals = candidates.filter((fn) => args.length !== 1 || mayCopy || !copies(fn));
  if (!rivals.every(isOpen) || (inherits && !lineageOf(program, info).flatMap(constructorsOf).every(isOpen))) return false;
  if (isBraced) {
    const takesList =
      inherits ||
      constructorsOf(info).some(({ declaration }) =>
        declaration.parameters.some((parameter) => /initializer_list/.test(textOf(parameter))),
      );
    const isConstructed = rivals.some(({ declaration }) => !declaration.special);
    // Braces also fix the order in which the arguments are evaluated.
    const acting = args.filter((argument) => !['name', 'literal', 'member', 'this'].includes(argument.kind));
    if (takesList || (!isConstructed && (args.length > 0 || info.declaration.bases.length > 0)) || (acting.length > 0 && args.length > 1)) {
      return false;
    }
  }
  return forwards((index) => rivals.map((fn) => program.signatureOf(fn).parameters[index] ?? { kind: 'unknown' }));
}
