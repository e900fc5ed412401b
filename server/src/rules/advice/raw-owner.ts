import type { Local } from '../../program/bound';
import { cached, remembered } from '../../program/memo';
import type { Program } from '../../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../../program/symbols';
import { describeType } from '../../program/types';
import type { ParsedFile, Span } from '../../syntax/tree';
import type { Finding, TraceStep } from '../finding';
import { localContainerOf, memberContainerOf, type OwningContainer } from '../owners/containers';
import { holdsRawPointers } from '../owners/element-owner';
import { factoryOf, isFileLocal } from '../owners/factory';
import { localOwnerOf } from '../owners/local-owner';
import { hasAccess, isChangeable, memberOwnerOf, methodBodies } from '../owners/member-owner';
import type { OwnedSource, OwnedType } from '../owners/sources';
import { usesOfKind, type OwnerUse } from '../owners/uses';
import type { Context, Rule } from '../rule';
import type { Advice } from './cause';
import { ownableSiteOf } from './site';

/** Each local's advice reads the whole function. This allows for 200 of them in 1,000 lines. */
const MAX_NODES_READ = 1_500_000;

interface Life {
  target: OwnedType;
  sources: readonly OwnedSource[];
  uses: readonly OwnerUse[];
}

/** A smart pointer or an iterator, or a container with iterators or storage of its own: raw memory is their business. */
function isLowLevel(program: Program, info: ClassInfo | undefined): boolean {
  const dereferences = ({ name, declaration }: FunctionInfo): boolean =>
    name === 'operator->' || (name === 'operator*' && declaration.parameters.length === 0);
  const holdsAnyType = (field: FieldInfo): boolean =>
    [program.fieldType(field)].some((type) => type.kind === 'pointer' && type.to.kind === 'unknown' && type.to.isParameter);
  // A range-for calls `begin` and `end` by those names, so they are the language's and not the author's.
  const isRange = info?.members.has('begin') && info.members.has('end');
  return info !== undefined && (info.methods.some(dereferences) || info.fields.some(holdsAnyType) || isRange === true);
}

function ownerName({ pointee, isArray }: OwnedType): string {
  return `unique_ptr<${describeType(pointee)}${isArray ? '[]' : ''}>`;
}

function traceOf({ sources, uses }: Life): TraceStep[] {
  return [
    ...sources.filter(({ kind }) => kind !== 'null').map(({ value }) => ({ span: value, message: 'allocated here' })),
    ...usesOfKind(uses, 'delete').map(({ statement }) => ({ span: statement, message: 'freed here' })),
  ];
}

function hint(span: Span, message: string, explanation: string, life: Life, cause: Advice): Finding {
  return { rule: 'raw-owner', severity: 'hint', span, message, explanation, trace: traceOf(life), cause };
}

function pointerHint(name: string, span: Span, life: Life, cause: Advice): Finding[] {
  if (life.target.mismatched || !life.uses.some(({ kind }) => kind === 'delete')) return [];
  return [
    hint(
      span,
      `'${name}' is freed by hand, and could be a '${ownerName(life.target)}'`,
      `'${name}' is the only owner of what it points to, so every way out has to remember a 'delete'. ` +
        "A 'unique_ptr' frees it on all of them, exceptions included, and tells the reader who owns it.",
      life,
      cause,
    ),
  ];
}

function containerHint(name: string, span: Span, container: OwningContainer | undefined, cause: Advice): Finding[] {
  if (!container?.isReleased) return [];
  const sources = [...container.added, ...usesOfKind(container.uses, 'assign').map(({ source }) => source)];
  return [
    hint(
      span,
      `the elements of '${name}' are freed by hand, and could each be a '${ownerName(container.target)}'`,
      `'${name}' owns what its elements point to, but a container of raw pointers frees nothing. ` +
        "With 'unique_ptr' elements, whatever is erased or left in it is freed.",
      { ...container, sources },
      cause,
    ),
  ];
}

function isFaultless({ engine }: Context, fn: FunctionInfo): boolean {
  return engine.factsOf(fn).faults.length === 0;
}

function localHints(context: Context, fn: FunctionInfo): Finding[] {
  const site = context.program.bodyOf(fn)?.words().has('delete') && isFaultless(context, fn) ? ownableSiteOf(context, fn) : undefined;
  if (!site) return [];
  const isDeleted = (local: Local): boolean => site.uses.ofLocal(local).some(({ kind }) => kind === 'deleted');
  return site.bound.locals
    .filter((local) => local.role === 'variable' && (holdsRawPointers(local.type) || isDeleted(local)))
    .slice(0, Math.ceil(MAX_NODES_READ / site.uses.all.length))
    .flatMap((local) => {
      const cause: Advice = { kind: 'owning-local', fn, local };
      if (holdsRawPointers(local.type)) return containerHint(local.name, local.nameSpan, localContainerOf(site, local), cause);
      const owner = localOwnerOf(site, local);
      return owner ? pointerHint(local.name, local.nameSpan, owner, cause) : [];
    });
}

function memberHint(context: Context, field: FieldInfo, functions: readonly FunctionInfo[]): Finding[] {
  const cause: Advice = { kind: 'owning-member', field };
  const { name, nameSpan } = field.variable;
  if (holdsRawPointers(context.program.fieldType(field))) {
    return containerHint(name, nameSpan, memberContainerOf(context, field, functions), cause);
  }
  const owner = memberOwnerOf(context, field, functions);
  return owner?.isReleased ? pointerHint(name, nameSpan, owner, cause) : [];
}

function memberHints(context: Context, info: ClassInfo): Finding[] {
  const { program, engine } = context;
  if (isLowLevel(program, info) || !info.members.has(`~${info.name}`)) return [];
  const fields = info.fields
    .filter(isChangeable)
    .filter((field) => program.fieldType(field).kind === 'pointer' || holdsRawPointers(program.fieldType(field)));
  const methods = fields.length > 0 ? methodBodies(program, info) : undefined;
  if (!methods?.some((fn) => program.bodyOf(fn)?.words().has('delete'))) return [];
  // Friends in other files are left to the fix, which can afford to look for them.
  const nearby = [...new Set(methods.map(({ scope }) => scope.file))].flatMap((file) => program.symbolsOf(file).bodies);
  const hints = fields.flatMap((field) =>
    memberHint(
      context,
      field,
      nearby.filter((fn) => hasAccess(program, fn, field)),
    ),
  );
  return hints.length > 0 && engine.classFaultsOf(info).length === 0 && methods.every((fn) => isFaultless(context, fn)) ? hints : [];
}

/** Where a caller still holds the result in a raw pointer, the hint on that pointer stands for this one. */
function factoryHints(context: Context, fn: FunctionInfo, file: ParsedFile): Finding[] {
  const { program } = context;
  const words = program.bodyOf(fn)?.words();
  const factory = words?.has('new') || words?.has('release') ? factoryOf(context, fn, program.symbolsOf(file).bodies) : undefined;
  if (!factory?.callers.every(({ kind }) => kind === 'adopts' || kind === 'resets') || !isFaultless(context, fn)) return [];
  return [
    hint(
      fn.declaration.name,
      `'${fn.name}' returns a new object as a raw pointer, and could return a '${ownerName(factory.target)}'`,
      `Every caller of '${fn.name}' takes ownership of the result. A 'unique_ptr' says so in the signature, and frees a result that is dropped.`,
      { target: factory.target, sources: factory.results, uses: [] },
      { kind: 'owning-result', fn },
    ),
  ];
}

const rememberedLocalHints = cached((context: Context) =>
  context.program.dependencies.memoize((fn: FunctionInfo) => localHints(context, fn)),
);

const rememberedMemberHints = cached((context: Context) =>
  context.program.dependencies.memoize((info: ClassInfo) => memberHints(context, info)),
);

/** What declarations alone settle, so that a key typed in a body does not go through every function for it. */
const candidatesIn = remembered((program: Program, file: ParsedFile) => {
  const functions = program.symbolsOf(file).bodies.filter((fn) => !isLowLevel(program, program.ownerOf(fn)));
  return { functions, factories: functions.filter((fn) => fn.declaration.returns?.kind === 'pointer' && isFileLocal(program, fn)) };
});

function advise(file: ParsedFile, context: Context): Finding[] {
  const { program } = context;
  const { functions, factories } = candidatesIn(program, file);
  return [
    ...functions.flatMap(rememberedLocalHints(context)),
    ...factories.flatMap((fn) => factoryHints(context, fn, file)),
    ...program.symbolsOf(file).classes.flatMap(rememberedMemberHints(context)),
  ];
}

export const rawOwner: Rule = {
  id: 'raw-owner',
  group: 'Advice',
  summary: 'A raw pointer is the only owner of an object, and frees it by hand.',
  rationale:
    'Code that pairs `new` with `delete` stays correct only until someone adds an early return, or something in between throws. ' +
    'A `unique_ptr` frees the object on every way out, and its type says who owns it. The hint is given for a local, a member that is private or whose class is in a source file, ' +
    'a container of pointers and the result of a function that only its own file can call.',
  wrong: `struct Page { int number = 1; };

int firstNumber() {
    Page* page = new Page;
    int number = page->number;
    delete page;
    return number;
}
`,
  right: `#include <memory>

struct Page { int number = 1; };

int firstNumber() {
    auto page = std::make_unique<Page>();
    int number = page->number;
    return number;
}
`,
  fixNotes:
    'The fix rewrites every use. A `delete` goes where the end of the scope does the same, and becomes `reset()` where the moment could be ' +
    'observed. For a local, `std::vector` or a plain value is offered too where it fits. A fix is for review when it changes what a header ' +
    'declares to others, or frees at a new moment.',
  limits:
    'Silent when one use is not understood: the address of the pointer is taken, it is advanced, copied into a lambda, named in `decltype`, ' +
    'in a macro that does more than delete it or in an inactive `#if` region, or passed to a function that is out of view. Also silent for linked nodes, in smart pointers ' +
    'and containers, and in code that has an error or a warning.',
  clangTidy: ['cppcoreguidelines-owning-memory'],
  repairs: ['own-local', 'own-member', 'own-elements', 'own-result'],
  advise,
};
