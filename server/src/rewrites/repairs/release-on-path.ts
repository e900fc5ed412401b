/** Frees a leaked allocation on each path that loses it. */
import { selfLinksOf } from '../../contracts/links';
import type { Fault, Life, Loss, PointerState, Story } from '../../engine/facts';
import type { Local } from '../../program/bound';
import { roleOf } from '../../program/classes';
import { callOf, expressionsIn, fieldOf, localOf, siteOf, statementFor, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import { leakedHandle } from '../../rules/leaks';
import { fateOf } from '../../rules/owners/takers';
import type { Context } from '../../rules/rule';
import type { Expression, Span, Statement } from '../../syntax/tree';
import { encloses, textOf, withoutCasts } from '../../syntax/walk';
import { addElse, beforeLoss, exitAt, type WayOut } from '../code/exits';
import { holdingField, valuesOf } from '../code/holders';
import { asRelease, isFreshOrNull, releaseAround, releasesIn, releaseStatement } from '../code/releases';
import {
  aliasesOf,
  canDeclareBefore,
  dominates,
  isStepped,
  isVisible,
  mayPrecede,
  mentions,
  nodesAround,
  scopeOf,
  writesTo,
} from '../code/scopes';
import { expressionAt, faultOf, freshName, hidesUseOf, parentsOf, siteOfPlace } from '../code/site';
import type { Fix } from '../fix';
import { closingStatement } from '../handles/closing';
import { Edits, rangeIn } from '../text/edits';
import { insertBefore, isPure, operandText, statementsOf, surround } from '../text/statements';

type Leak = Fault<'leak'>;

/** Where the function passes the object on or frees it. */
function partingsOf(life: Life): Span[] {
  const birth = life.origin.kind === 'allocation' ? life.origin.allocation.place.site : undefined;
  return life.events
    .filter(
      ({ kind, place }) => kind !== 'allocated' && kind !== 'lent' && kind !== 'leaked' && !(kind === 'returned' && place.site === birth),
    )
    .map(({ place }) => place.site);
}

/** The engine reports the paths that leak. On every other path through `at`, the pointer must be null or ours to free as well. */
function obstaclesAt(site: Site, story: Story, leak: Leak, local: Local, at: Span, states: PointerState[] | undefined): Span[] | undefined {
  if (states?.some(({ kind }) => kind !== 'live' && kind !== 'null') || (!states && !local.variable?.initializer)) return undefined;
  const lives = states ? states.flatMap((state) => (state.kind === 'live' ? [state.life] : [])) : [...(story.targets.get(local) ?? [])];
  const steps = isStepped(site, local);
  const obstacles = [];
  for (const life of lives) {
    if (steps || life.origin.kind !== 'allocation' || life.origin.allocation.deallocator !== leak.allocation.deallocator) return undefined;
    const isShared = [...story.targets].some(
      ([other, targets]) =>
        other !== local && targets.has(life) && other.uses.some((use) => !encloses(at, use) && mayPrecede(site, at, use, other.nameSpan)),
    );
    if (isShared) return undefined;
    const freed = states ? life.events.filter(({ kind }) => kind === 'died').map(({ place }) => place.site) : [];
    const renewed = life.origin.allocation.place.site;
    obstacles.push(
      ...partingsOf(life).filter(
        (parting) => !freed.includes(parting) && mayPrecede(site, parting, at, encloses(at, renewed) ? undefined : renewed),
      ),
    );
  }
  return [...new Set(obstacles)];
}

/** `p = realloc(p, n)` loses the old block when it fails. */
function keepAcrossRealloc(
  edits: Edits,
  site: Site,
  statement: Statement,
  assignment: Expression & { kind: 'assign' },
  release: string,
): void {
  const grown = freshName(site, 'grown');
  if (!canDeclareBefore(site, statement)) edits.refuse();
  edits.replace(assignment.target, `auto* ${grown}`);
  surround(edits, parentsOf(site), statement, [], [`if (!${grown}) ${release}`, `${textOf(assignment.target)} = ${grown};`]);
}

/** One local that loses the object, and the statement that frees it. */
interface Losing {
  site: Site;
  story: Story;
  leak: Leak;
  local: Local;
  release: string;
}

function releaseBeforeOverwrite(edits: Edits, { site, story, leak, local, release }: Losing, loss: Loss): void {
  const assignment = expressionAt(site, loss.place.site);
  const statement = assignment && statementFor(site, assignment);
  if (assignment?.kind !== 'assign' || !statement || localOf(site, assignment.target) !== local) return void edits.refuse();
  const call = callOf(site, withoutCasts(assignment.value));
  if (call?.kind === 'external' && call.name === 'realloc') return keepAcrossRealloc(edits, site, statement, assignment, release);
  const states = story.overwritten.get(assignment);
  const isSelfFed =
    mentions(site, assignment.value, new Set([local])) ||
    (withoutCasts(assignment.value).kind !== 'name' && mentions(site, assignment.value, aliasesOf(site, local)));
  if (!states || obstaclesAt(site, story, leak, local, statement, states)?.length !== 0) return void edits.refuse();
  if (!isSelfFed) return insertBefore(edits, parentsOf(site), statement, [release]);
  // `head = head->next` steps past a node, which goes once its link has been read.
  const link = fieldOf(site, assignment.value);
  const isStep =
    link && selfLinksOf(site.program, link.owner).includes(link) && !useOf(site, assignment).loop && canDeclareBefore(site, statement);
  if (!isStep) return void edits.refuse();
  const passed = freshName(site, 'passed');
  const freeing = releaseStatement(edits, site, leak.allocation.deallocator, passed, local.type, leak.allocation.type);
  surround(edits, parentsOf(site), statement, [`auto* ${passed} = ${local.name};`], [freeing]);
}

/** The object is handed over in one branch, and nothing touches it afterwards: the other branch frees it. */
function releaseInOtherBranch(edits: Edits, { site, leak, local, release }: Losing, loss: Loss, exit: WayOut, handing: Span): void {
  const branch = nodesAround(site, handing).findLast((node) => node.kind === 'if');
  const scope = scopeOf(site, local);
  const isPlain =
    branch?.kind === 'if' &&
    !branch.otherwise &&
    statementsOf(branch.then).some((statement) => statement === parentsOf(site).statementOf(handing)) &&
    parentsOf(site).of(branch) === scope &&
    dominates(site, branch, exit.at) &&
    !mentions(site, rangeIn(branch.file, branch.end, scope.end), aliasesOf(site, local)) &&
    writesTo(site, local).length === 0;
  if (isPlain && leak.losses.every((other) => other === loss || other.place.site.end <= branch.start))
    addElse(edits, site, branch, [release]);
  else edits.refuse();
}

/** What a function hands out goes back the way that the other paths give it back, where that is a call and no plain release. */
function returningCall(site: Site, { allocation }: Leak, local: Local): Statement | undefined {
  const calls = site.uses.ofLocal(local).filter((use) => use.kind === 'passed' && use.fn && fateOf(site, use) === 'adopted');
  const [statement] = calls.flatMap(({ root }) => statementFor(site, root) ?? []);
  return allocation.place.callees.length > 0 || allocation.origin === 'call' ? statement : undefined;
}

function releaseLocal(edits: Edits, site: Site, leak: Leak, loss: Loss, local: Local): void {
  const story = site.engine.storyOf(site.bound.fn, local.lambda);
  if (!story?.complete || hidesUseOf(site, local.name)) return void edits.refuse();
  const returning = returningCall(site, leak, local);
  const before = story.before.get(exitAt(site, loss, local)?.at ?? loss.place.site)?.get(local);
  const release = returning
    ? textOf(returning)
    : leakedHandle(leak)
      ? closingStatement(edits, site, leak.allocation, local, loss.place.site, before)
      : releaseStatement(edits, site, leak.allocation.deallocator, local.name, local.type, leak.allocation.type);
  const needed = [local, ...(returning ? expressionsIn(site, returning).flatMap((node) => localOf(site, node) ?? []) : [])];
  const losing = { site, story, leak, local, release };
  if (!needed.every((each) => each === local || isVisible(site, each, loss.place.site)) || /[\r\n]/.test(release))
    return void edits.refuse();
  if (loss.cause === 'overwrite') return releaseBeforeOverwrite(edits, losing, loss);
  const exit = exitAt(site, loss, local);
  if (!exit || !isVisible(site, local, exit.at)) return void edits.refuse();
  const obstacles = obstaclesAt(site, story, leak, local, exit.at, story.before.get(exit.at)?.get(local));
  const [obstacle, another] = obstacles ?? [];
  if (!obstacles || another) edits.refuse();
  else if (obstacle) releaseInOtherBranch(edits, losing, loss, exit, obstacle);
  else beforeLoss(edits, site, exit, [release], aliasesOf(site, local));
}

/** A struct is freed while one of its members still owns something. */
function releasePart(edits: Edits, context: Context, leak: Leak, loss: Loss): void {
  const site = siteOfPlace(context, leak, loss.place);
  const release = site && asRelease(site, expressionAt(site, loss.place.inner));
  const statement = release && statementFor(site, release.expression);
  const { field, allocation } = leak;
  if (!release || !statement || !field || !isPure(release.operand) || hidesUseOf(site, field.name)) return void edits.refuse();
  const holder = holdingField(site, field);
  const values = holder ? valuesOf(site, holder) : [];
  const startsNull =
    field.variable.initializer !== undefined || values.every((value) => /\bcalloc\b/.test(textOf(value.site.bound.content.block)));
  const isSet =
    startsNull ||
    values.some((value) => {
      const setter = parentsOf(value.site).statementOf(value.expression);
      return (
        setter &&
        (value.site.bound === site.bound
          ? dominates(site, setter, statement)
          : parentsOf(value.site).of(setter) === value.site.bound.content.block)
      );
    });
  const isReachable = field.access === 'public' || field.owner === site.bound.owner;
  const isOnlyOwned = values.length > 0 && values.every((value) => isFreshOrNull(value.site, value.expression, allocation.deallocator));
  const isFreed = releasesIn(site).some(
    ({ operand }) => fieldOf(site, withoutCasts(operand)) === field && mayPrecede(site, operand, statement),
  );
  if (!isSet || isFreed || !isReachable || !isOnlyOwned) return void edits.refuse();
  const owner = typeOf(site, withoutCasts(release.operand));
  if (
    owner.kind !== 'pointer' ||
    owner.to.kind !== 'class' ||
    !site.program.names.inherits(owner.to.info, field.owner) ||
    release.deallocator === 'delete[]'
  ) {
    edits.refuse();
  }
  const code = `${operandText(withoutCasts(release.operand))}->${field.name}`;
  insertBefore(edits, parentsOf(site), statement, [
    releaseStatement(edits, site, allocation.deallocator, code, site.program.fieldType(field), allocation.type),
  ]);
}

/** A constructor throws after it has allocated a member. */
function releaseMember(edits: Edits, site: Site, leak: Leak, loss: Loss): void {
  const { field, allocation } = leak;
  const exit = loss.cause === 'throw' && roleOf(site.program, site.bound.fn) === 'constructor' ? exitAt(site, loss) : undefined;
  if (!field || !exit || field.owner !== site.bound.owner || hidesUseOf(site, field.name)) return void edits.refuse();
  const setter = parentsOf(site).statementOf(allocation.place.site);
  const isFreed = releasesIn(site).some(
    ({ operand }) => fieldOf(site, withoutCasts(operand)) === field && mayPrecede(site, operand, exit.at),
  );
  const isRead = expressionsIn(site, exit.at).some((node) => fieldOf(site, node) === field || node.kind === 'this');
  if (isFreed || isRead || (setter && !dominates(site, setter, exit.at))) return void edits.refuse();
  beforeLoss(
    edits,
    site,
    exit,
    [
      releaseStatement(
        edits,
        site,
        allocation.deallocator,
        `${site.bound.locals.some(({ name }) => name === field.name) ? 'this->' : ''}${field.name}`,
        site.program.fieldType(field),
        allocation.type,
      ),
    ],
    new Set(site.bound.locals.filter(({ type, role }) => type.kind === 'pointer' && role !== 'parameter')),
  );
}

/** The result of a function that allocates is dropped. */
function releaseResult(edits: Edits, site: Site, leak: Leak): void {
  const result = expressionAt(site, leak.allocation.place.site);
  if (result?.kind !== 'call' || callOf(site, result)?.kind !== 'function' || !statementFor(site, result)) return void edits.refuse();
  edits.wrap(result, ...releaseAround(edits, site, leak.allocation.deallocator, typeOf(site, result), leak.allocation.type));
}

function releaseAt(edits: Edits, site: Site, leak: Leak, loss: Loss): void {
  const isInLocal = leak.held === 'variable' && loss.cause !== 'free' && loss.cause !== 'discard';
  if (leakedHandle(leak) && !isInLocal) edits.refuse();
  else if (loss.cause === 'free') releasePart(edits, site, leak, loss);
  else if (loss.cause === 'discard') releaseResult(edits, site, leak);
  else if (leak.held === 'member') releaseMember(edits, site, leak, loss);
  else if (leak.held === 'variable' && loss.local?.type.kind === 'pointer') releaseLocal(edits, site, leak, loss, loss.local);
  else edits.refuse();
}

export function releaseOnPath(finding: Finding, context: Context): Fix[] {
  const leak = faultOf(finding, 'leak');
  const site = leak && siteOf(context, leak.fn);
  if (!leak || !site || leak.held === 'element') return [];
  const edits = new Edits();
  const losses = leak.losses.filter((loss, index) => leak.losses.findIndex((other) => other.place.site === loss.place.site) === index);
  for (const loss of losses) releaseAt(edits, site, leak, loss);
  const [first] = losses;
  const name =
    first?.cause === 'discard' ? undefined : first?.cause === 'free' || leak.held === 'member' ? leak.field?.name : first?.local?.name;
  // A dropped result, a struct's member and a failed `realloc` rest on more than this function's own paths.
  const isCertain = losses.every(({ cause, place }) => cause !== 'discard' && cause !== 'free' && !/\brealloc\b/.test(textOf(place.site)));
  const where = losses.length > 1 ? 'on each path that loses it' : 'before it is lost';
  return edits.toFixes(
    name ? `${leakedHandle(leak) ? 'Close' : 'Free'} '${name}' ${where}` : 'Free the result',
    isCertain ? 'safe' : 'review',
  );
}
