/** Makes a container of owning pointers hold `unique_ptr`s. */
import type { Local } from '../../program/bound';
import type { FieldInfo, Scope } from '../../program/symbols';
import type { Site } from '../../rules/advice/site';
import { localContainerOf, memberContainerOf, type OwningContainer } from '../../rules/owners/containers';
import { mentionsOf } from '../../rules/owners/mentions';
import type { OwnedSource } from '../../rules/owners/sources';
import { usesOfKind } from '../../rules/owners/uses';
import type { Context } from '../../rules/rule';
import type { Span, Statement, Variable } from '../../syntax/tree';
import { encloses, lastPart, textOf } from '../../syntax/walk';
import type { Fix } from '../fix';
import { rangeIn } from '../text/edits';
import { pointerSpelling, uniqueType } from './declarations';
import { deletionsIn, isReplacedAtOnce, writeDeletion } from './deletions';
import { canLeaveToMember, declarationOf, defaultIfEmptied, isDestructorOf, safetyForClass } from './member-class';
import { isLastThingDone } from './moment';
import { holdsQuietObjects } from './quiet';
import { functionsReaching, spanOfFile } from './reach';
import { Rewrite } from './rewrite';
import { writeOwnerValue, writeUses } from './values';

interface Change {
  context: Context;
  container: OwningContainer;
  variable: Variable;
  scope: Scope;
  /** Whether the container's own destruction can do what the statements that end here do. */
  endsHere(site: Site, last: Statement): boolean;
  field?: FieldInfo;
}

function sourcesOf({ added, uses }: OwningContainer): OwnedSource[] {
  return [...added, ...usesOfKind(uses, 'assign').map(({ source }) => source)];
}

/** The element type as written, in the declaration or in an alias that serves this container alone. */
function elementSpelling({
  context: { program },
  container,
  variable,
  scope,
}: Change): { span: Span; pointee: string; isAliased: boolean } | undefined {
  if (variable.type.kind !== 'named') return undefined;
  const alias = program.names.resolve(variable.type.name, scope).entities.find((entity) => entity.kind === 'alias');
  const written = alias?.declaration.type ?? variable.type;
  const { text, args = [] } = written.kind === 'named' ? lastPart(written.name) : { text: '' };
  const element = args.length === (text.endsWith('map') ? 2 : 1) ? args.at(-1) : undefined;
  const spelling = element && pointerSpelling(element);
  if (!spelling || !alias) return spelling && { ...spelling, isAliased: false };
  const { name } = alias.declaration;
  const served = [alias.declaration, variable.type, ...container.cursors.flatMap(({ local }) => local.variable?.type ?? [])];
  const isPrivate =
    alias.scope.file === scope.file &&
    program
      .filesUsing(name, alias.scope.file)
      ?.every((file) => mentionsOf(name, spanOfFile(file)).every((mention) => served.some((span) => encloses(span, mention))));
  return isPrivate && !alias.declaration.templateParameters ? { ...spelling, isAliased: true } : undefined;
}

function writeLoopVariable(rewrite: Rewrite, { uses }: OwningContainer, loop: Statement, variable: Variable): void {
  const { file } = loop;
  const start = file.text.indexOf('(', loop.start) + 1;
  const head = rangeIn(file, start, variable.bindings ? file.text.indexOf('[', start) : variable.nameSpan.start);
  const changes = uses.some(({ kind, node }) => (kind === 'delete' || kind === 'assign') && encloses(loop, node));
  if (/[;/]/.test(textOf(head))) rewrite.edits.refuse();
  else if (changes || !/\bauto\b.*&/.test(textOf(head))) rewrite.edits.replace(head, changes ? 'auto& ' : 'const auto& ');
}

function writeIterator({ edits }: Rewrite, site: Site, local: Local, isAliased: boolean): void {
  const { variable } = local;
  const declaration = site.uses.declarationOf(local)?.declaration;
  if (!variable || !declaration) return void edits.refuse();
  if (variable.type.kind === 'auto' || (isAliased && !textOf(variable.type).includes('<'))) return;
  const isAlone =
    (declaration.variables.every(({ initializer }) => initializer?.style === 'equals') && !/const_/.test(textOf(variable.type))) ||
    declaration.variables.length === 1;
  if (isAlone && variable.initializer?.style === 'equals')
    edits.replace(rangeIn(variable.file, declaration.start, variable.type.end), 'auto');
  else edits.refuse();
}

function clearAfter({ site, loop, container }: OwningContainer['sweeps'][number]): Statement | undefined {
  const next = site.uses.next(loop);
  return next && textOf(next).replace(/\s+/g, '') === `${textOf(container)}.clear();` ? next : undefined;
}

/** With `dropsSweeps`, the container destroys its elements in an order of its own. Tells whether that can be observed. */
function writeReleases(rewrite: Rewrite, change: Change, dropsSweeps: boolean): boolean {
  const { container, field } = change;
  const isQuiet = holdsQuietObjects(container.target, sourcesOf(container));
  let reorders = false;
  for (const release of deletionsIn(container.uses)) {
    const { site } = release.use;
    const sweep = container.sweeps.find((each) => each.release === release.use);
    const clear = sweep && clearAfter(sweep);
    const endsHere = sweep !== undefined && change.endsHere(site, clear ?? sweep.loop);
    if (sweep && (isQuiet || (dropsSweeps && (clear || endsHere)))) {
      reorders ||= !isQuiet;
      for (const statement of clear && endsHere ? [sweep.loop, clear] : [sweep.loop]) rewrite.remove(site, statement);
      if (field && isDestructorOf(site, field)) defaultIfEmptied(rewrite, site);
    } else {
      writeDeletion(
        rewrite,
        release,
        !sweep && ((isQuiet && !release.replacement && release.nullings.length === 0) || isReplacedAtOnce(release, isQuiet)),
      );
    }
  }
  return reorders;
}

function elementFixes(change: Change, safety: Fix['safety']): Fix[] {
  const { context, container, variable, scope } = change;
  const { target } = container;
  const spelling = elementSpelling(change);
  if (!spelling) return [];
  const attempt = (dropsSweeps: boolean): Fix[] => {
    const rewrite = new Rewrite(context.program);
    const type = uniqueType(rewrite, scope.file, spelling.span.start, spelling.pointee, target);
    rewrite.edits.replace(spelling.span, type);
    const reorders = writeReleases(rewrite, change, dropsSweeps);
    for (const source of container.added)
      writeOwnerValue(rewrite, source, () =>
        uniqueType(rewrite, source.site.bound.fn.scope.file, source.value.start, spelling.pointee, target),
      );
    for (const { site, local, loop } of container.cursors) {
      rewrite.unlessGone(local.nameSpan, () =>
        loop && local.variable
          ? writeLoopVariable(rewrite, container, loop, local.variable)
          : writeIterator(rewrite, site, local, spelling.isAliased),
      );
    }
    writeUses(rewrite, container.uses, target);
    const title = `Hold ${type} in '${variable.name}'${dropsSweeps ? '' : ', and keep the order of destruction'}`;
    const fixes = rewrite.finish(() => title, reorders ? 'review' : safety);
    return reorders ? [...fixes, ...attempt(false)] : fixes;
  };
  return attempt(true);
}

export function localElementFixes(context: Context, site: Site, local: Local, leaks: boolean): Fix[] {
  const container = localContainerOf(site, local);
  if (!container || (!container.isReleased && !leaks)) return [];
  const { variable, block, lifetime, uses } = container;
  const mentions = [...uses.map(({ node }) => node), ...sourcesOf(container).map(({ value }) => value)];
  const endsHere: Change['endsHere'] = (_, last) =>
    isLastThingDone({ site, lifetime, scope: block, declaredAt: variable.nameSpan.start, mentions }, last);
  return elementFixes(
    { context, container, variable, scope: context.program.scopeOf(site.bound.fn), endsHere },
    container.dropsElements && !leaks ? 'review' : 'safe',
  );
}

export function memberElementFixes(context: Context, field: FieldInfo, leaks: boolean): Fix[] {
  const functions = functionsReaching(context, field);
  const container = functions && memberContainerOf(context, field, functions);
  if (!functions || !container || (!container.isReleased && !leaks) || declarationOf(field)?.variables.length !== 1) return [];
  const member = { ...container, field, sources: sourcesOf(container), functions };
  const forClass = safetyForClass(context, member);
  const endsHere: Change['endsHere'] = (site, last) => canLeaveToMember(site, member, last);
  const change = { context, container, variable: field.variable, scope: field.owner.scope, endsHere, field };
  return forClass ? elementFixes(change, container.dropsElements && !leaks ? 'review' : forClass) : [];
}
