/** What a class must be like for a member of it to hold `unique_ptr`s, and what becomes of its destructor. */
import type { Use } from '../../flow/uses/use';
import { isLibraryNamespace } from '../../library/lookup';
import {
  allFieldsOf,
  constructorsOf,
  destructorOf,
  isAggregate,
  isFullyInView,
  lineageOf,
  roleOf,
  writtenDestructorOf,
} from '../../program/classes';
import { isHeader, type Program } from '../../program/program';
import type { FieldInfo, FunctionInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import { calleesOf, destructorsOf } from '../../rules/advice/callees';
import { callOf, expressionsIn, useOf, type Site } from '../../rules/advice/site';
import { fieldUses } from '../../rules/owners/member-owner';
import type { OwnedSource, OwnedType } from '../../rules/owners/sources';
import { wholeRunOf } from '../../rules/owners/tenure';
import type { OwnerUse } from '../../rules/owners/uses';
import type { Context } from '../../rules/rule';
import { commentsIn } from '../../syntax/tokens-in';
import type { Expression, ParsedFile, Span, Statement, Variables } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import { hasImplicitCopy, mayBeCopied, mayBeFilledEarly, mayBePlainData } from '../code/class-uses';
import type { Fix } from '../fix';
import { rangeIn } from '../text/edits';
import { holdsDirective } from '../text/layout';
import { speaksOfFreeing } from '../text/statements';
import { isLastThingDone, statementsAfter, type Ending } from './moment';
import { holdsQuietObjects, isQuiet } from './quiet';
import type { Rewrite } from './rewrite';

const RAW_MEMORY = ['memset', 'memcpy', 'memmove', 'bzero', 'ZeroMemory', 'fread', 'fwrite', 'realloc', 'offsetof'];

export interface MemberChange {
  field: FieldInfo;
  target: OwnedType;
  sources: readonly OwnedSource[];
  uses: readonly OwnerUse[];
  functions: readonly FunctionInfo[];
}

export function declarationOf({ owner, variable }: FieldInfo): Variables | undefined {
  return owner.declaration.definition?.members
    .map(({ declaration }) => declaration)
    .filter((declaration) => declaration.kind === 'variables')
    .find(({ variables }) => variables.includes(variable));
}

function isCompleteIn(
  program: Program,
  { target: { pointee }, field, sources, uses }: Omit<MemberChange, 'functions'>,
  file: ParsedFile,
  place: Span,
): boolean {
  if (pointee.kind === 'unknown') {
    const witnesses = [...sources.filter(({ kind }) => kind === 'new'), ...uses.filter(({ kind }) => kind === 'delete')];
    return (
      pointee.isParameter === true ||
      isLibraryNamespace(pointee.name ?? '') ||
      witnesses.some(({ site }) => site.bound.fn.scope.file === file)
    );
  }
  if (pointee.kind !== 'class') return true;
  const definition = program
    .viewOf(file)
    .named(pointee.info.name)
    .map(({ entity }) => entity)
    .filter((entity) => entity.kind === 'class')
    .find(({ scope, declaration }) => scope.path === pointee.info.scope.path && declaration.definition)?.declaration;
  const end = place.file === field.variable.file ? Math.max(place.end, field.owner.declaration.end) : place.end;
  return definition !== undefined && (definition.file !== place.file || definition.end <= end);
}

/** A `unique_ptr` needs the whole type in every constructor, in the destructor, and wherever it frees or indexes. */
export function isCompleteWhereNeeded(program: Program, change: Omit<MemberChange, 'functions'>): boolean {
  const { field, uses, target } = change;
  const { owner } = field;
  if (isCompleteIn(program, change, owner.scope.file, owner.declaration)) return true;
  const destructor = destructorOf(owner);
  const constructors = constructorsOf(owner).filter(({ declaration }) => declaration.special !== 'delete');
  const movers = owner.methods.filter(({ name, declaration }) => name === 'operator=' && declaration.special === 'default');
  const definitions = [...constructors, ...movers, ...(destructor ? [destructor] : [])].flatMap((fn) => program.definitionOf(fn) ?? []);
  const changers = uses
    .filter(({ kind }) => kind === 'delete' || kind === 'assign' || (kind === 'access' && target.isArray))
    .map(({ site }) => site.bound.fn);
  const inherits = owner.declaration.definition?.members.some(({ declaration }) => declaration.kind === 'using');
  return (
    destructor !== undefined &&
    constructors.length > 0 &&
    !inherits &&
    program.fieldType(field).kind !== 'container' &&
    [...definitions, ...changers].every((fn) => !fn.scope.owner && isCompleteIn(program, change, fn.scope.file, fn.declaration))
  );
}

/** Whether the objects are handed `this`, or a lambda that may hold it. */
function isGivenOwner({ sources, uses }: MemberChange): boolean {
  const roots = [...sources.map(({ site, value }) => ({ site, root: value })), ...uses.map(({ site, use }) => ({ site, root: use.root }))];
  const handsOut = (site: Site, use: Use): boolean =>
    use.kind === 'star' ? handsOut(site, useOf(site, use.by)) : use.kind !== 'arrow' && use.kind !== 'dot' && use.kind !== 'compared';
  return roots.some(({ site, root }) =>
    site.uses.within(root).some((use) => use.node.kind === 'lambda' || (use.node.kind === 'this' && handsOut(site, use))),
  );
}

/** A `unique_ptr` may be null while its object's destructor runs, which that could see through a pointer back to the owner or a global. */
function mayLookBack(change: MemberChange): boolean {
  const { field, target, sources } = change;
  const [context] = sources.map(({ site }) => site);
  if (!context) return false;
  const { program } = context;
  const types = sources.map(({ made, site }) => program.names.completed(made ?? target.pointee, site.file));
  const { sites, unseen, external } = calleesOf(
    context,
    types.flatMap((type) => destructorsOf(program, type)),
  );
  const isUnclear = unseen.length > 0 || external.some(({ callee }) => callee) || types.some(({ kind }) => kind === 'unknown');
  // The owner's own destructor is reached only for another object of its class.
  const namesField = (site: Site): boolean => !isDestructorOf(site, field) && site.uses.ofField(field).length > 0;
  return sites.some(namesField) || (isUnclear && isGivenOwner(change));
}

function isTreatedAsBytes(program: Program, { functions }: MemberChange): boolean {
  return functions.some((fn) => {
    const body = program.bodyOf(fn);
    return (
      body !== undefined &&
      RAW_MEMORY.some(
        (name) =>
          body.words().has(name) && new RegExp(`\\b${name}\\s*\\([^;]*\\bthis\\s*[,)]`).test(body.file.text.slice(body.start, body.end)),
      )
    );
  });
}

/** How safe the change is for the class as a whole; nothing when it would not compile, or could break it. */
export function safetyForClass(context: Context, change: MemberChange): Fix['safety'] | undefined {
  const { program } = context;
  if (!isCompleteWhereNeeded(program, change) || isTreatedAsBytes(program, change)) return undefined;
  const { field, target, sources } = change;
  const { owner } = field;
  if (!holdsQuietObjects(target, sources) && mayLookBack(change)) return undefined;
  if (mayBeFilledEarly(context, field) || (isAggregate(owner) && mayBePlainData(context, owner))) return undefined;
  // The class loses its implicit copies, so nothing may need them.
  if (!hasImplicitCopy(program, owner)) return 'safe';
  return mayBeCopied(context, owner) ? undefined : isHeader(field.variable.file.path) ? 'review' : 'safe';
}

export function isDestructorOf({ program, bound }: Site, { owner }: FieldInfo): boolean {
  return roleOf(program, bound.fn) === 'destructor' && bound.owner === owner;
}

/** Whether its destruction leaves it as it is, so that a later destructor can still read it. */
function isPlainData(program: Program, type: Type): boolean {
  if (type.kind === 'array') return isPlainData(program, type.of);
  if (type.kind !== 'class') return type.kind === 'scalar' || type.kind === 'pointer' || type.kind === 'reference';
  const hasDestructor =
    !isFullyInView(program, type.info) || lineageOf(program, type.info).some((part) => writtenDestructorOf(program, part));
  return !hasDestructor && allFieldsOf(program, type.info).every((field) => isPlainData(program, program.fieldType(field)));
}

/** Whether the destructor can leave to the member's own destruction what it does in the statements that end with `last`. */
export function canLeaveToMember(site: Site, change: MemberChange, last: Statement): boolean {
  const { field, target, sources, uses } = change;
  if (!isDestructorOf(site, field)) return false;
  const { block } = site.bound.content;
  const ending: Ending = { site, lifetime: wholeRunOf(site), scope: block, declaredAt: block.start, mentions: fieldUses(site, field) };
  if (holdsQuietObjects(target, sources)) {
    const looksAgain = (node: Expression): boolean =>
      (node.kind === 'this' && useOf(site, node).kind !== 'arrow') ||
      callOf(site, node)?.kind === 'function' ||
      ending.mentions.includes(node);
    return statementsAfter(ending, last)?.some((next) => expressionsIn(site, next).some(looksAgain)) === false;
  }
  const isShownTo = (later: FieldInfo): boolean =>
    sources.some((each) => each.site.uses.ofField(later).some(({ node }) => encloses(each.value, node))) ||
    uses.some((each) => each.site.uses.ofField(later).some(({ root }) => root === each.use.root));
  const goesUnnoticed = (later: FieldInfo): boolean =>
    [site.program.fieldType(later)].some(
      (type) => isPlainData(site.program, type) || (isQuiet(site, type) && !isShownTo(later) && !isGivenOwner(change)),
    );
  const { fields } = field.owner;
  return isLastThingDone(ending, last) && fields.slice(fields.indexOf(field) + 1).every(goesUnnoticed);
}

/** An emptied destructor becomes `= default`. It stays declared: that decides where it is compiled and how the class moves. */
export function defaultIfEmptied(rewrite: Rewrite, site: Site): void {
  const { block } = site.bound.content;
  const { file } = block;
  const isEmptied = block.statements.length > 0 && block.statements.every((statement) => rewrite.isRemoved(site, statement));
  if (
    !isEmptied ||
    block.inMacro ||
    commentsIn(file.text, site.bound.fn.declaration.name.end, block.start).length > 0 ||
    holdsDirective(block) ||
    commentsIn(file.text, block.start, block.end).some(({ start, end }) => !speaksOfFreeing(file.text.slice(start, end)))
  )
    return;
  const end = block.end + (file.text[block.end] === ';' ? 1 : 0);
  rewrite.replace(rangeIn(file, file.text.slice(0, block.start).trimEnd().length, end), ' = default;');
}
