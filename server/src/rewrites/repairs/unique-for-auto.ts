/** Converts `auto_ptr` to `unique_ptr` in every file that must change together. */
import { isHeader, type Program } from '../../program/program';
import type { Entity } from '../../program/symbols';
import { withoutReference, type Type } from '../../program/types';
import { overlaps } from '../../rules/advising';
import { autoPointerNames } from '../../rules/auto-ptr';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { identifiersIn } from '../../syntax/tokens-in';
import type { Expression, ParsedFile, Span } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import { lambdaAround } from '../code/order';
import { functionsIn, sitesIn } from '../code/references';
import { expressionsIn, localOf, type Site } from '../code/site';
import { useOf } from '../code/uses';
import { mayBeCopied } from '../code/value-uses';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { addInclude } from '../text/library-names';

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
function moveIfTransferred(edits: Edits, site: Site, expression: Expression): void {
  const use = useOf(site, expression);
  if (use.kind === 'unknown') {
    const isNeutral =
      (use.call?.kind === 'external' && use.call.name === 'swap') || site.parents.consumer(expression)?.kind === 'unevaluated';
    if (!isNeutral) edits.refuse();
  }
  if (use.kind !== 'flows' || (use.to.kind === 'reference' && isAuto(use.to))) return;
  const local = localOf(site, expression);
  const movesItself =
    use.via === 'return' &&
    local &&
    local.role !== 'static' &&
    local.type.kind === 'smart' &&
    local.lambda === lambdaAround(site, expression) &&
    isAuto(use.to);
  if (movesItself) return;
  if (withoutReference(use.to).kind !== 'smart') edits.refuse();
  addInclude(edits.wrap(expression, 'std::move(', ')'), site.program, site.file, 'utility');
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
    if (
      program
        .symbolsOf(file)
        .classes.some((info) => info.fields.some((field) => holdsAuto(program.fieldType(field))) && mayBeCopied(context, info))
    ) {
      return [];
    }
    for (const name of autoPointerNames(program, file)) edits.replace(name, 'unique_ptr');
  }
  for (const site of sites) {
    const { bound } = site;
    const isCaptured = [...bound.lambdas.values()].some(({ captures }) =>
      captures.some(({ local, byReference }) => !byReference && isAuto(local.type)),
    );
    if (isCaptured || [...bound.mentioned.values()].flat().some(({ type }) => holdsAuto(type))) return [];
    for (const expression of expressionsIn(site)) {
      const typed = bound.typed.get(expression);
      if (!typed || expression.kind === 'parenthesized') continue;
      // What we cannot type may be one of these pointers under a name that we know.
      const isUntyped =
        typed.type.kind === 'unknown' &&
        (expression.kind === 'name' || expression.kind === 'member') &&
        typed.meaning?.kind !== 'function' &&
        group.names.has(textOf(expression.name));
      if (isUntyped || (!isAuto(typed.type) && holdsAuto(typed.type) && typed.type.kind !== 'pointer' && typed.type.kind !== 'array')) {
        return [];
      }
      if (isAuto(typed.type) && typed.category === 'lvalue') moveIfTransferred(edits, site, expression);
      else if (isAuto(typed.type) && useOf(site, expression).kind === 'unknown' && site.parents.consumer(expression)?.kind === 'call') {
        return [];
      }
    }
  }
  const touchesHeader = group.files.some((file) => isHeader(file.source.path));
  return edits.toFixes("Replace every 'auto_ptr' by 'unique_ptr'", touchesHeader ? 'review' : 'safe');
}
