/** Marks the places where ownership changes although the code does not say so. */
import type { Death, Life } from '../engine/facts';
import type { Call } from '../program/bound';
import { append } from '../program/symbols';
import type { Context } from '../rules/rule';
import type { Expression, ParsedFile, Span } from '../syntax/tree';
import { encloses, withoutCasts } from '../syntax/walk';
import type { InlayHint } from './explanation';
import { parameterUse } from './functions';
import { allocationOf, expressionIn, livesAllocatedAt, livesOf, localIn, ownsRaw, sceneOf, statementAt, type Scene } from './scene';

export function inlayHintsIn(context: Context, file: ParsedFile, start: number, end: number): InlayHint[] {
  return context.program
    .symbolsOf(file)
    .bodies.filter(({ declaration }) => declaration.start <= end && start <= declaration.end)
    .flatMap((fn) => {
      const scene = sceneOf(context, fn);
      if (!scene) return [];
      const lambdas = [...scene.bound.lambdas.keys()].map((lambda) => ({ ...scene, lambda, story: context.engine.storyOf(fn, lambda) }));
      return [...[scene, ...lambdas].flatMap(automaticReleases), ...handovers(scene)];
    })
    .filter(({ offset }) => start <= offset && offset <= end)
    .sort((a, b) => a.offset - b.offset);
}

/** Where the hint for a release goes: after its statement, or after the closing brace when that comes next. */
function endOf(scene: Scene, site: Span): Span {
  const statement = statementAt(scene, site);
  const block =
    statement?.kind === 'return' && scene.uses.statements.find((each) => each.kind === 'block' && each.statements.at(-1) === statement);
  return block || (statement?.kind === 'expression' ? statement : site);
}

/** The variable whose destruction frees the object at this death, with the member that held it. */
function unseenOwner({ story }: Scene, life: Life, { cause, by, place }: Death): string | undefined {
  if (cause === 'owner' && place.callees.length === 0) return by || undefined;
  if (!place.callees[0]?.name.startsWith('~')) return undefined;
  const link = story?.links.find(({ from, to }) => to === life && from.origin.kind === 'local' && from.origin.name !== '');
  return link?.from.origin.kind === 'local' ? `${link.from.origin.name}.${link.member}` : undefined;
}

function automaticReleases(scene: Scene): InlayHint[] {
  const owners = new Map<number, string[]>();
  const body = scene.lambda?.body ?? scene.bound.content.block;
  for (const life of scene.story?.lives ?? []) {
    for (const event of life.events) {
      const { site } = event.place;
      const kind = expressionIn(scene, site)?.kind;
      if (event.kind !== 'died' || kind === 'call' || kind === 'delete' || site.inMacro || !encloses(body, site)) continue;
      const owner = unseenOwner(scene, life, event.death);
      if (owner) append(owners, endOf(scene, site).end, owner);
    }
  }
  return [...owners].map(([offset, names]) => ({ offset, label: `frees ${[...new Set(names)].join(', ')}`, side: 'after' }));
}

function argumentLabel(scene: Scene, call: Call & { kind: 'function' }, argument: Expression, index: number): string | undefined {
  switch (parameterUse(scene, call.fn, index, call.isVirtual)?.verb) {
    case 'frees':
    case 'takes over':
      return 'takes ownership';
    case 'shares':
      return scene.bound.typed.get(argument)?.category === 'lvalue' ? 'shares ownership' : undefined;
    case 'allocates into':
      return 'receives ownership';
    case 'keeps': {
      const local = localIn(scene.bound, argument);
      const isOurs = local
        ? livesOf(scene, local).some((life) => allocationOf(life) && ownsRaw(scene, local, life))
        : withoutCasts(argument).kind === 'new';
      return isOurs ? 'keeps' : undefined;
    }
    default:
      return undefined;
  }
}

function handovers(scene: Scene): InlayHint[] {
  const hints: InlayHint[] = [];
  for (const [node, { call, type }] of scene.bound.typed) {
    if (call?.kind !== 'function' || node.kind !== 'call' || node.inMacro || !scene.uses.at(node)) continue;
    for (const [index, argument] of call.args.entries()) {
      const label = withoutCasts(argument).kind === 'literal' ? undefined : argumentLabel(scene, call, argument, index);
      if (label) hints.push({ offset: argument.start, label, side: 'before' });
    }
    const isFresh =
      type.kind === 'pointer' &&
      livesAllocatedAt(scene, node).length > 0 &&
      scene.engine.summaryOf(call.fn, call.isVirtual)?.result.kind === 'fresh';
    if (isFresh) hints.push({ offset: node.end, label: 'caller owns', side: 'after' });
  }
  return hints;
}
