/** Converts `auto_ptr` to `unique_ptr` in every file that must change together. */
import { isBareNull } from '../../flow/uses/roles';
import { isOpenEnded, receivingType, type Use } from '../../flow/uses/use';
import type { Call } from '../../program/bound';
import { isHeader, type Program } from '../../program/program';
import type { Entity, FieldInfo } from '../../program/symbols';
import { UNKNOWN, withoutReference, type Type } from '../../program/types';
import { overlaps } from '../../rules/advice/advising';
import { autoPointerNames } from '../../rules/advice/auto-ptr';
import { callOf, expressionsIn, localOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { identifiersIn } from '../../syntax/tokens-in';
import type { Expression, ParsedFile, Span } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import { hasImplicitCopy, mayBeCopied } from '../code/class-uses';
import { functionsIn, sitesIn } from '../code/references';
import { freshKindOf } from '../code/releases';
import { writesTo } from '../code/scopes';
import { sameCode } from '../code/site';
import type { Fix } from '../fix';
import { isCompleteWhereNeeded } from '../ownership/member-class';
import { Edits, rangeIn } from '../text/edits';
import { addInclude } from '../text/includes';

function isAuto(type: Type): boolean {
  const value = withoutReference(type);
  return value.kind === 'smart' && value.family === 'auto';
}

function holdsAuto(type: Type): boolean {
  switch (type.kind) {
    case 'container':
      return holdsAuto(type.element);
    case 'pair':
      return holdsAuto(type.first) || holdsAuto(type.second);
    case 'class':
    case 'unknown':
      return type.args?.some(holdsAuto) ?? false;
    case 'pointer':
    case 'reference':
      return holdsAuto(type.to);
    case 'array':
      return holdsAuto(type.of);
    default:
      return isAuto(type);
  }
}

/** The names that a file declares with an `auto_ptr` in their type. */
function declaredWithAuto(context: Context, file: ParsedFile): string[] {
  const { program } = context;
  const { entries, classes } = program.symbolsOf(file);
  const has = (entity: Entity): boolean =>
    (entity.kind === 'alias' && holdsAuto(program.names.typeOf(entity.declaration.type, entity.scope))) ||
    (entity.kind === 'global' && holdsAuto(program.names.typeOf(entity.variable.type, entity.scope))) ||
    (entity.kind === 'field' && holdsAuto(program.fieldType(entity)));
  return [
    ...[...entries].filter(([, list]) => list.some(({ entity }) => has(entity))).map(([name]) => name),
    ...classes.flatMap(({ members }) => [...members].filter(([, list]) => list.some(has)).map(([name]) => name)),
    ...functionsIn(context, file)
      .filter((fn) => [program.signatureOf(fn)].some(({ parameters, returns }) => [returns, ...parameters].some(holdsAuto)))
      .map(({ name }) => name),
  ];
}

/** The file, the headers with an `auto_ptr` that it sees, and whoever uses what those declare. */
function filesToConvert(context: Context, start: ParsedFile): { files: ParsedFile[]; names: Set<string> } | undefined {
  const { program } = context;
  const files = new Set([start]);
  const names = new Set(['auto_ptr']);
  for (const file of files) {
    for (const header of program.viewOf(file).files) if (autoPointerNames(program, header).length > 0) files.add(header);
    for (const name of declaredWithAuto(context, file)) {
      const users = /^operator/.test(name) && isHeader(file.source.path) ? undefined : program.filesUsing(name, file);
      if (!users) return undefined;
      names.add(name);
      for (const user of users) files.add(user);
    }
  }
  return { files: [...files], names };
}

/** Adds `std::move` where a copy of an `auto_ptr` was a transfer. */
function moveIfTransferred(edits: Edits, site: Site, use: Use): void {
  const to = receivingType(use);
  const isSwapped = use.kind === 'passed' && use.call?.kind === 'external' && use.call.name === 'swap';
  if (isOpenEnded(use) && !isSwapped) edits.refuse();
  if (!to || (to.kind === 'reference' && isAuto(to))) return;
  const local = localOf(site, use.node);
  const isOwn = local && local.role !== 'static' && local.type.kind === 'smart' && local.lambda === use.lambda;
  if (use.kind === 'returned' && isOwn && isAuto(to)) return;
  if (withoutReference(to).kind !== 'smart') edits.refuse();
  addInclude(edits.wrap(use.node, 'std::move(', ')'), site.program, site.file, 'utility');
}

/** Given the pointer that it holds, `auto_ptr::reset` does nothing, and `unique_ptr::reset` frees it. */
function mayResetToItself(site: Site, { receiver: { object }, args: [value] }: Call & { kind: 'smart' }): boolean {
  if (!object || !value || freshKindOf(site, value)) return false;
  const showsOwn = (node: Expression): boolean =>
    [callOf(site, node)].some(
      (call) => call?.kind === 'smart' && call.role === 'get' && call.receiver.object && sameCode(call.receiver.object, object),
    );
  const local = localOf(site, value);
  const origins = local ? [local.variable ?? [], writesTo(site, local)].flat() : [value];
  return origins.some((origin) => expressionsIn(site, origin).some(showsOwn));
}

/** `0` and `NULL` suit two constructors of a `unique_ptr`. */
function isEmptyingLiteral(use: Use): boolean {
  const built = use.kind === 'passed' ? use.constructs : use.kind === 'copied' ? use.to : undefined;
  return use.node.kind === 'literal' && isBareNull(use.node) && built !== undefined && isAuto(built);
}

function convertUse(edits: Edits, site: Site, use: Use, names: ReadonlySet<string>): void {
  const { node } = use;
  const { type, category, meaning, call } = site.bound.typed.get(node) ?? {};
  if (!type || node.kind === 'parenthesized') return;
  // What we cannot type may be one of these pointers under a name that we know.
  const isUntyped =
    type.kind === 'unknown' &&
    (node.kind === 'name' || node.kind === 'member') &&
    meaning?.kind !== 'function' &&
    names.has(textOf(node.name));
  const isWrapped = !isAuto(type) && holdsAuto(type) && type.kind !== 'pointer' && type.kind !== 'array';
  const resetsItself = call?.kind === 'smart' && call.role === 'reset' && isAuto(call.type) && mayResetToItself(site, call);
  if (isUntyped || isWrapped || resetsItself) edits.refuse();
  else if (isEmptyingLiteral(use)) edits.replace(node, 'nullptr');
  else if (isAuto(type) && category === 'lvalue') moveIfTransferred(edits, site, use);
}

/** A `unique_ptr` member forbids the implicit copy, and needs the whole type in more places. */
function canHoldUnique(context: Context, field: FieldInfo): boolean {
  const { program } = context;
  const type = program.fieldType(field);
  if (!holdsAuto(type)) return true;
  const pointee = type.kind === 'smart' ? program.names.completed(type.to, field.owner.scope.file) : UNKNOWN;
  const change = { field, target: { pointee, isArray: false, mismatched: false }, sources: [], uses: [] };
  const isComplete = pointee.kind !== 'class' || isCompleteWhereNeeded(program, change);
  return isComplete && !(hasImplicitCopy(program, field.owner) && mayBeCopied(context, field.owner));
}

function hasUnreadUse(program: Program, file: ParsedFile, names: ReadonlySet<string>): boolean {
  const { source } = file;
  const macros = [...source.text.matchAll(/^[ \t]*#[ \t]*define\b(?:\\\r?\n|.)*/gm)].map(({ index, 0: text }) =>
    rangeIn(source, index, index + text.length),
  );
  const isUnread = (span: Span): boolean => [...file.inactive, ...macros].some((region) => overlaps(region, span));
  return (
    identifiersIn(source, 0, source.text.length).some(
      ({ text, start, end }) => text === 'auto_ptr_ref' || (names.has(text) && isUnread(rangeIn(source, start, end))),
    ) ||
    program
      .symbolsOf(file)
      .classes.some(({ isPartial, fields }) => isPartial && fields.some((field) => holdsAuto(program.fieldType(field))))
  );
}

export function uniqueForAuto(finding: Finding, context: Context): Fix[] {
  const { program } = context;
  const start = finding.cause.kind === 'auto-pointer' ? program.parsed(finding.span.file.path) : undefined;
  const group = start && filesToConvert(context, start);
  const sites = group && sitesIn(context, group.files);
  if (!sites) return [];
  const edits = new Edits();
  for (const file of group.files) {
    const locals = sites
      .filter((site) => site.file === file)
      .flatMap(({ bound }) => bound.locals)
      .filter(({ type }) => holdsAuto(type));
    if (hasUnreadUse(program, file, new Set([...group.names, ...locals.map(({ name }) => name)]))) return [];
    if (!program.symbolsOf(file).classes.every(({ fields }) => fields.every((field) => canHoldUnique(context, field)))) return [];
    for (const name of autoPointerNames(program, file)) edits.replace(name, 'unique_ptr');
  }
  for (const site of sites) {
    const { bound } = site;
    const isCaptured = [...bound.lambdas.values()].some(({ captures }) =>
      captures.some(({ local, byReference }) => !byReference && isAuto(local.type)),
    );
    if (isCaptured || [...bound.mentioned.values()].flat().some(({ type }) => holdsAuto(type))) return [];
    for (const use of site.uses.all) convertUse(edits, site, use, group.names);
  }
  const touchesHeader = group.files.some((file) => isHeader(file.source.path));
  return edits.toFixes("Replace every 'auto_ptr' by 'unique_ptr'", touchesHeader ? 'review' : 'safe');
}
