/** Converts `auto_ptr` to `unique_ptr` in every file that must change together. */
import { isBareNull } from '../../../flow/uses/roles';
import { isOpenEnded, receivingType, type Use } from '../../../flow/uses/use';
import type { Call } from '../../../program/bound';
import { cached } from '../../../program/memo';
import { isHeader, type Program, type Signature } from '../../../program/program';
import type { Entity, FieldInfo } from '../../../program/symbols';
import { UNKNOWN, withoutReference, type Type } from '../../../program/types';
import { overlaps } from '../../../rules/advice/advising';
import { autoPointerNames } from '../../../rules/advice/auto-ptr';
import { callOf, expressionsIn, localOf, siteOf, type Site } from '../../../rules/advice/site';
import type { Finding } from '../../../rules/finding';
import { mentionsOf } from '../../../rules/owners/mentions';
import type { Context } from '../../../rules/rule';
import type { Expression, ParsedFile, Span } from '../../../syntax/tree';
import { encloses, textOf } from '../../../syntax/walk';
import { hasImplicitCopy, isSeenCopied } from '../../code/class-uses';
import { functionsIn } from '../../code/references';
import { freshKindOf } from '../../code/releases';
import { writesTo } from '../../code/scopes';
import { sameCode } from '../../code/site';
import type { Fix } from '../../fix';
import { isCompleteWhereNeeded } from '../../ownership/member-class';
import { Edits, rangeIn } from '../../text/edits';
import { addInclude } from '../../text/includes';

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
interface AutoNames {
  aliases: string[];
  variables: string[];
  functions: string[];
  /** The functions that take one by a reference that a moved pointer does not bind to. */
  borrowers: string[];
}

function declaredWithAuto(context: Context, file: ParsedFile): AutoNames {
  const { program } = context;
  const { entries, classes } = program.symbolsOf(file);
  const named = [
    ...[...entries].flatMap(([name, list]) => list.map(({ entity }) => ({ name, entity }))),
    ...classes.flatMap(({ members }) => [...members].flatMap(([name, list]) => list.map((entity) => ({ name, entity })))),
  ];
  const namesWhere = (matches: (entity: Entity) => boolean): string[] =>
    named.filter(({ entity }) => matches(entity)).map(({ name }) => name);
  const functionsWhere = (matches: (signature: Signature) => boolean): string[] =>
    functionsIn(context, file).flatMap((fn) => (matches(program.signatureOf(fn)) ? fn.name : []));
  return {
    aliases: namesWhere((entity) => entity.kind === 'alias' && holdsAuto(program.names.typeOf(entity.declaration.type, entity.scope))),
    variables: namesWhere((entity) =>
      entity.kind === 'field'
        ? holdsAuto(program.fieldType(entity))
        : entity.kind === 'global' && holdsAuto(program.names.typeOf(entity.variable.type, entity.scope)),
    ),
    functions: functionsWhere(({ parameters, returns }) => [returns, ...parameters].some(holdsAuto)),
    borrowers: functionsWhere(({ parameters }) => parameters.some((type) => type.kind === 'reference' && !type.toConst && isAuto(type))),
  };
}

/** The files that change together, and all that they declare. */
interface Group extends Record<keyof AutoNames, Set<string>> {
  files: Set<ParsedFile>;
}

/** One fix that edits more files than this could not be reviewed, nor proved in good time. */
const MAX_FILES = 300;

/** The file, the headers with an `auto_ptr` that it sees, and whoever uses what those declare. */
function groupAround(context: Context, start: ParsedFile): Group | undefined {
  const { program } = context;
  const group: Group = {
    files: new Set([start]),
    aliases: new Set(['auto_ptr']),
    variables: new Set(),
    functions: new Set(),
    borrowers: new Set(),
  };
  for (const file of group.files) {
    const { path } = file.source;
    const declared = declaredWithAuto(context, file);
    for (const header of program.viewOf(file).files) if (autoPointerNames(program, header).length > 0) group.files.add(header);
    for (const name of declared.aliases) group.aliases.add(name);
    for (const name of declared.variables) group.variables.add(name);
    for (const name of declared.functions) group.functions.add(name);
    for (const name of declared.borrowers) group.borrowers.add(name);
    for (const name of isHeader(path) ? new Set([...declared.aliases, ...declared.variables, ...declared.functions]) : []) {
      const users = /^operator\b/.test(name) ? undefined : program.host.filesMentioning(name, path);
      if (!users || group.files.size > MAX_FILES) return undefined;
      for (const user of users.filter((each) => program.store.closure(each).has(path)).flatMap((each) => program.parsed(each) ?? []))
        group.files.add(user);
    }
  }
  return group;
}

/** Where overloads cannot be told apart, or the call goes through a pointer, it is enough that no candidate needs an lvalue. */
function takesAnyValue({ call, constructs }: Use<'passed'>, { functions, borrowers }: Group): boolean {
  if (call?.kind === 'external' && call.callee) return borrowers.size === 0;
  const callee = call?.kind === 'external' ? call.name : constructs?.kind === 'class' ? constructs.info.name : '';
  return functions.has(callee) && !borrowers.has(callee);
}

/** Adds `std::move` where a copy of an `auto_ptr` was a transfer. */
function moveIfTransferred(edits: Edits, site: Site, use: Use, group: Group): void {
  const to = receivingType(use);
  const local = localOf(site, use.node);
  const isOwn = local && local.role !== 'static' && local.type.kind === 'smart' && local.lambda === use.lambda;
  if (use.kind === 'passed' && !to) {
    if (use.call?.kind === 'external' && use.call.name === 'swap') return;
    if (!takesAnyValue(use, group)) edits.refuse();
  } else if (!to) {
    if (isOpenEnded(use)) edits.refuse();
    return;
  } else if (isAuto(to) && (to.kind === 'reference' || (use.kind === 'returned' && isOwn))) {
    return;
  } else if (withoutReference(to).kind !== 'smart' && to.kind !== 'unknown') {
    edits.refuse();
  }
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

function convertUse(edits: Edits, site: Site, use: Use, group: Group): void {
  const { node } = use;
  const { type, category, meaning, call } = site.bound.typed.get(node) ?? {};
  if (!type || node.kind === 'parenthesized') return;
  // What we cannot type may be one of these pointers under a name that we know.
  const isUntyped =
    type.kind === 'unknown' &&
    (node.kind === 'name' || node.kind === 'member') &&
    meaning?.kind !== 'function' &&
    group.variables.has(textOf(node.name)) &&
    (use.kind === 'copied' || use.kind === 'passed' || use.kind === 'returned');
  const isWrapped = !isAuto(type) && holdsAuto(type) && type.kind !== 'pointer' && type.kind !== 'array';
  const resetsItself = call?.kind === 'smart' && call.role === 'reset' && isAuto(call.type) && mayResetToItself(site, call);
  if (isUntyped || isWrapped || resetsItself) edits.refuse();
  else if (isEmptyingLiteral(use)) edits.replace(node, 'nullptr');
  else if (isAuto(type) && category === 'lvalue') moveIfTransferred(edits, site, use, group);
}

/** A `unique_ptr` member needs the whole type in more places. It also forbids the implicit copy, which an `auto_ptr` had made all but useless. */
function canHoldUnique(context: Context, field: FieldInfo): boolean {
  const { program } = context;
  const type = program.fieldType(field);
  if (!holdsAuto(type)) return true;
  const pointee = type.kind === 'smart' ? program.names.completed(type.to, field.owner.scope.file) : UNKNOWN;
  const change = { field, target: { pointee, isArray: false, mismatched: false }, sources: [], uses: [] };
  const isComplete = pointee.kind !== 'class' || isCompleteWhereNeeded(program, change);
  return isComplete && !(hasImplicitCopy(program, field.owner) && isSeenCopied(context, field.owner));
}

/** The names that the text declares with one of the aliases, or with `auto_ptr<T>`. */
function variablesDeclaredIn(text: string, { aliases }: Group): string[] {
  const declaration = new RegExp(`\\b(?:${[...aliases].join('|')})\\s*(?:<[^;(){}]*>)?[\\s&]+(\\w+)\\s*[;=(,)]`, 'g');
  return [...text.matchAll(declaration)].flatMap(([, name]) => name ?? []);
}

/** In text that has no tree, the neighbours of each mention tell: a whole argument or a whole value is a transfer. */
function convertUnread(edits: Edits, program: Program, file: ParsedFile, region: Span, group: Group): void {
  const around = program.symbolsOf(file).bodies.find(({ declaration }) => overlaps(declaration, region))?.declaration;
  const names = new Set([...group.variables, ...[region, around ?? []].flat().flatMap((span) => variablesDeclaredIn(textOf(span), group))]);
  for (const mention of [...names].flatMap((name) => mentionsOf(name, region))) {
    const { previous, next } = mention;
    const isDeclared = /[\w>&]$/.test(previous) && previous !== '->' && previous !== 'return';
    const isReturned = previous === 'return' && !group.variables.has(textOf(mention));
    if (isDeclared || isReturned || previous === '*' || ['->', '.', '=', '(', '['].includes(next)) continue;
    const isWhole = ['(', ',', '=', 'return'].includes(previous) && [')', ',', ';'].includes(next);
    if (!isWhole || [...group.borrowers, 'swap'].some((name) => mentionsOf(name, region).length > 0)) return void edits.refuse();
    addInclude(edits.wrap(mention, 'std::move(', ')'), program, file, 'utility');
  }
}

function convertBody(edits: Edits, site: Site, group: Group): void {
  const { bound } = site;
  const isCaptured = [...bound.lambdas.values()].some(({ captures }) =>
    captures.some(({ local, byReference }) => !byReference && isAuto(local.type)),
  );
  if (isCaptured || [...bound.mentioned.values()].flat().some(({ type }) => holdsAuto(type))) edits.refuse();
  for (const use of site.uses.all) convertUse(edits, site, use, group);
}

function convertFile(edits: Edits, context: Context, file: ParsedFile, group: Group): void {
  const { program } = context;
  const { source } = file;
  const { bodies, classes } = program.symbolsOf(file);
  const words = [...group.aliases, ...group.variables, ...group.functions];
  const macros = source.text.match(/^[ \t]*#[ \t]*define\b(?:\\\r?\n|.)*/gm)?.join('\n') ?? '';
  const isInMacro = [...group.variables].some((name) => new RegExp(`\\b${name}\\b\\s*[,);]`).test(macros));
  const canChange = classes.every(({ fields }) => fields.every((field) => canHoldUnique(context, field)));
  if (file.failure || isInMacro || !canChange || source.text.includes('auto_ptr_ref')) return void edits.refuse();
  const unread = [...file.inactive];
  for (const fn of bodies) {
    const isConcerned = words.some((word) => program.bodyOf(fn)?.words().has(word)) || group.functions.has(fn.name);
    const site = isConcerned ? siteOf(context, fn) : undefined;
    if (site) convertBody(edits, site, group);
    else if (isConcerned) unread.push(fn.declaration);
  }
  for (const region of unread.filter((each) => !unread.some((other) => other !== each && encloses(other, each))))
    convertUnread(edits, program, file, region, group);
  // Default arguments and unread text have no tree either.
  const empty = new RegExp(`\\b(?:${[...group.aliases].join('|')})\\s*(?:<[^;(){}]*>)?\\s*\\(\\s*(0|NULL)(?=\\s*\\))`, 'g');
  for (const { index, 0: whole, 1: zero = '' } of source.text.matchAll(empty)) {
    edits.replace(rangeIn(source, index + whole.length - zero.length, index + whole.length), 'nullptr');
  }
  for (const name of autoPointerNames(program, file)) edits.replace(name, 'unique_ptr');
}

/** Every hint of a file has the same group. */
const groups = cached((context: Context) => context.program.dependencies.memoize((start: ParsedFile) => groupAround(context, start)));

export function uniqueForAuto(finding: Finding, context: Context): Fix[] {
  const start = finding.cause.kind === 'auto-pointer' ? context.program.parsed(finding.span.file.path) : undefined;
  const group = start && groups(context)(start);
  if (!group) return [];
  const edits = new Edits();
  for (const file of group.files) convertFile(edits, context, file, group);
  const touchesHeader = [...group.files].some((file) => isHeader(file.source.path));
  return edits.toFixes("Replace every 'auto_ptr' by 'unique_ptr'", touchesHeader ? 'review' : 'safe');
}
