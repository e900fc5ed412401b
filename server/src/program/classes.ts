/** What follows from a class's declaration alone. */
import { followsConvention } from '../library/conventions';
import { classRowOf } from '../library/lookup';
import type { ParsedFile } from '../syntax/tree';
import type { Vocabulary } from './host';
import { namesMatch } from './library-types';
import { cached, isSameList, remembered } from './memo';
import { ownType } from './names';
import { isTestSource, type Program } from './program';
import type { ClassInfo, FieldInfo, FunctionInfo } from './symbols';
import type { Type } from './types';

export type SpecialMember = 'copy-constructor' | 'move-constructor' | 'copy-assignment' | 'move-assignment';

/** Past this many overriders a virtual call counts as unknown. */
const MAX_OVERRIDERS = 16;

type ClassQuestion<Answer> = (program: Program, info: ClassInfo) => Answer;

/** Remembers an answer about a class. */
export function perClass<Answer>(ask: ClassQuestion<Answer>): ClassQuestion<Answer> {
  return remembered(ask);
}

export function constructorsOf(info: ClassInfo): FunctionInfo[] {
  return info.methods.filter((method) => method.name === info.name);
}

export function destructorOf(info: ClassInfo): FunctionInfo | undefined {
  return info.methods.find((method) => method.name.startsWith('~'));
}

/** The destructor, when someone wrote its body. */
export function writtenDestructorOf(program: Program, info: ClassInfo): FunctionInfo | undefined {
  const destructor = destructorOf(info);
  return destructor && program.definitionOf(destructor)?.declaration.special !== 'default' ? destructor : undefined;
}

export function roleOf(program: Program, fn: FunctionInfo): 'constructor' | 'destructor' | 'method' | 'function' {
  const { parts } = fn.declaration.name;
  const owner = program.ownerOf(fn);
  if (fn.name.startsWith('~')) return 'destructor';
  if (fn.name === (owner?.name ?? parts.at(-2)?.text)) return 'constructor';
  if (!owner) return parts.length > 1 ? 'method' : 'function';
  return program.declarationOf(fn).declaration.isStatic ? 'function' : 'method';
}

export function specialMemberOf(program: Program, info: ClassInfo, wanted: SpecialMember): FunctionInfo | undefined {
  const name = wanted.endsWith('constructor') ? info.name : 'operator=';
  return info.methods.find((method) => {
    if (method.name !== name || method.declaration.parameters.slice(1).some((extra) => !extra.initializer)) return false;
    const [parameter] = program.signatureOf(method).parameters;
    const target = parameter?.kind === 'reference' ? parameter.to : parameter;
    const moves = parameter?.kind === 'reference' && parameter.rvalue;
    return (
      target?.kind === 'class' &&
      target.info.scope.path === info.scope.path &&
      moves === wanted.startsWith('move') &&
      !method.declaration.templateParameters
    );
  });
}

/** The class and its bases in view, most derived first. */
export const lineageOf: ClassQuestion<readonly ClassInfo[]> = perClass((program, info) => [
  ...new Set([info, ...program.names.basesOf(info).flatMap(({ type }) => (type.kind === 'class' ? lineageOf(program, type.info) : []))]),
]);

export const allFieldsOf = perClass((program, info): readonly FieldInfo[] => lineageOf(program, info).flatMap((part) => part.fields));

/** Whether it has a raw or smart pointer, or a container of them, among its own or its bases' members. */
export const hasPointerMembers = perClass((program, info) =>
  allFieldsOf(program, info).some((field) => {
    const type = program.fieldType(field);
    return type.kind !== 'class' && holdsPointers(program, type);
  }),
);

/** The bases, at any depth, whose definition we cannot see. */
export function hiddenBasesOf(program: Program, info: ClassInfo): Type[] {
  return program.names.unseenBasesOf(info).filter((type) => type.kind !== 'unknown' || !type.row?.isHarmlessBase);
}

export function isFullyInView(program: Program, info: ClassInfo): boolean {
  return (
    hiddenBasesOf(program, info).length === 0 && lineageOf(program, info).every((part) => part.declaration.definition && !part.isPartial)
  );
}

export function lacksVirtualDestructor(program: Program, info: ClassInfo): boolean {
  return isFullyInView(program, info) && !lineageOf(program, info).some((part) => destructorOf(part)?.declaration.isVirtual);
}

/** How the class inherits `enable_shared_from_this`, if it does; `through` is the base clause that hides it. */
export function sharedFromThisBase(
  program: Program,
  info: ClassInfo,
): { hiddenBy?: ClassInfo['declaration']['bases'][number] } | undefined {
  for (const { syntax, type } of program.names.basesOf(info)) {
    const found =
      type.kind === 'class'
        ? sharedFromThisBase(program, type.info)
        : type.kind === 'unknown' && type.row?.methods.has('shared_from_this')
          ? {}
          : undefined;
    if (found) return syntax.access === 'public' ? found : { hiddenBy: syntax };
  }
  return undefined;
}

/** For a class out of view that the library tables do not know. */
function isSelfOwningFamily(name: string, vocabulary: Vocabulary): boolean {
  return followsConvention('ownedElsewhere', name) || vocabulary.types.ownedElsewhere.some((base) => namesMatch(base, name));
}

/** A project may carry a library's own header for the class that parents own. */
function isLibraryRoot({ scope }: ClassInfo): boolean {
  const row = classRowOf(scope.path);
  return row?.kind === 'opaque' && row.freedBy === 'parent';
}

/** Whether a framework or a parent frees objects of this type. */
export function isOwnedElsewhere(program: Program, type: Type, from: FunctionInfo): boolean {
  const vocabulary = program.vocabularyOf(from.scope.file);
  if (type.kind === 'unknown' && type.row?.freedBy === 'parent') return true;
  if (type.kind === 'unknown' && type.row) return vocabulary.types.ownedElsewhere.some((base) => namesMatch(base, type.name ?? ''));
  if (type.kind === 'unknown') return !type.isParameter && isSelfOwningFamily(type.name ?? '', vocabulary);
  if (type.kind !== 'class') return false;
  if (!type.info.declaration.definition) return isSelfOwningFamily(type.info.name, vocabulary);
  return (
    hiddenBasesOf(program, type.info).some((base) => isOwnedElsewhere(program, base, from)) ||
    lineageOf(program, type.info).some(
      (part) => isLibraryRoot(part) || vocabulary.types.ownedElsewhere.some((name) => namesMatch(name, part.scope.path)),
    )
  );
}

export function isAggregate(info: ClassInfo): boolean {
  return (
    constructorsOf(info).every((constructor) => constructor.declaration.special === 'default') &&
    info.fields.every((field) => field.access === 'public')
  );
}

export function hasOwnOperatorNew(program: Program, info: ClassInfo): boolean {
  return lineageOf(program, info).some((part) => part.members.has('operator new') || part.members.has('operator new[]'));
}

export function isVirtual(program: Program, method: FunctionInfo): boolean {
  const owner = program.ownerOf(method);
  return (
    owner !== undefined &&
    lineageOf(program, owner).some((part) => part.methods.some((other) => other.name === method.name && other.declaration.isVirtual))
  );
}

/** The method that runs when `method` is called on an object whose class is `dynamic`. */
export function overriderIn(program: Program, dynamic: ClassInfo, method: FunctionInfo): FunctionInfo | undefined {
  const { entities } = program.names.member(ownType(dynamic), method.name);
  return program.sameSignature(
    method,
    entities.filter((entity) => entity.kind === 'function'),
    true,
  );
}

/** Every implementation that a virtual call can reach in the workspace; `undefined` when they cannot all be found. */
export function overridersOf(program: Program, method: FunctionInfo, from?: ParsedFile): FunctionInfo[] | undefined {
  return overriders(program)(from && isTestSource(from.source.path) ? from : method.scope.file)(method);
}

const overriders = cached((program: Program) =>
  cached((from: ParsedFile) => program.dependencies.memoize((method: FunctionInfo) => findOverriders(program, method, from), isSameList)),
);

function findOverriders(program: Program, method: FunctionInfo, from: ParsedFile): FunctionInfo[] | undefined {
  const owner = program.ownerOf(method);
  if (!owner) return undefined;
  const classes = new Set([owner]);
  const found = new Set<FunctionInfo>();
  for (const info of classes) {
    const overrider = overriderIn(program, info, method);
    if (overrider && overrider.declaration.special !== 'pure') found.add(overrider);
    const subclasses = program.subclassesOutsideTests(info);
    if (!subclasses || found.size > MAX_OVERRIDERS) return undefined;
    for (const subclass of [...subclasses, ...program.subclassesIn(from, info)]) classes.add(subclass);
  }
  return found.size > 0 ? [...found] : undefined;
}

/** Whether an object of the type can hold a pointer that the engine follows. */
export function holdsPointers(program: Program, type: Type, seen?: Set<ClassInfo>): boolean {
  switch (type.kind) {
    case 'pointer':
    case 'reference':
    case 'smart':
    case 'callable':
    case 'view':
    case 'iterator':
      return true;
    case 'array':
      return holdsPointers(program, type.of, seen);
    case 'container':
      return holdsPointers(program, type.element, seen);
    case 'pair':
      return holdsPointers(program, type.first, seen) || holdsPointers(program, type.second, seen);
    case 'class':
      if (seen === undefined) return classHoldsPointers(program, type.info);
      if (seen.has(type.info)) return false;
      seen.add(type.info);
      return allFieldsOf(program, type.info).some((field) => holdsPointers(program, program.fieldType(field), seen));
    default:
      return false;
  }
}

const classHoldsPointers = perClass((program, info) => holdsPointers(program, ownType(info), new Set()));
