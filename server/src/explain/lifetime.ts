/** Where the object of the pointer at the cursor is alive, and where it is moved, freed and used after that. */
import type { Life, LifeEvent, PointerState } from '../engine/facts';
import type { Local } from '../program/bound';
import type { Context } from '../rules/rule';
import type { ParsedFile, Span, Statement } from '../syntax/tree';
import type { ObjectLifetime } from './explanation';
import { targetAt, wordAt } from './locate';
import { allocationOf, holdersOf, livesOf, sceneOf, statesAt, type Scene } from './scene';

const HANDOVERS: LifeEvent['kind'][] = ['moved', 'released', 'adopted'];

/** The statements inside a branch or a loop answer for themselves. */
function headOf(statement: Statement): Span {
  const isCompound = 'body' in statement || 'then' in statement;
  return isCompound ? { file: statement.file, start: statement.start, end: statement.start, inMacro: statement.inMacro } : statement;
}

function aliveIn({ story, uses }: Scene, lives: readonly Life[]): Span[] {
  const isOurs = (state: PointerState): boolean => state.kind === 'live' && lives.includes(state.life);
  const holding = uses.statements.filter(
    (statement) => statement.kind !== 'block' && [...(story?.before.get(statement)?.values() ?? [])].some((states) => states.some(isOurs)),
  );
  return [...lives.flatMap((life) => allocationOf(life)?.place.site ?? []), ...holding.map(headOf)];
}

/** Giving the pointer a new value, or testing it, is no use of the object. */
function lateUses(scene: Scene, local: Local, lives: readonly Life[]): Span[] {
  const isGone = (state: PointerState): boolean =>
    (state.kind === 'dead' && !state.unsure && lives.includes(state.life)) || state.kind === 'invalidated';
  const isEmptied = (state: PointerState): boolean =>
    state.kind === 'null' && state.emptying !== undefined && state.emptying.cause !== 'never-set';
  return scene.uses.ofLocal(local).flatMap(({ kind, node }) => {
    const states = statesAt(scene, node);
    const isLate = states.some(isGone) || ((kind === 'arrow' || kind === 'star') && states.some(isEmptied));
    return isLate && kind !== 'assigned' && kind !== 'tested' && kind !== 'compared' ? [node] : [];
  });
}

export function lifetimeAt(context: Context, file: ParsedFile, offset: number): ObjectLifetime | undefined {
  const word = wordAt(file, offset);
  const target = word && targetAt(context.program, file, word);
  if (target?.kind !== 'local' && target?.kind !== 'parameter') return undefined;
  const scene = sceneOf(context, target.fn, target.kind === 'local' ? target.local.lambda : undefined);
  const local = target.kind === 'local' ? target.local : scene?.bound.parameters[target.index];
  const lives = scene && local ? livesOf(scene, local) : [];
  if (!scene || lives.length === 0) return undefined;
  const sitesOf = (kinds: readonly LifeEvent['kind'][]): Span[] =>
    lives.flatMap((life) =>
      life.events
        .filter(({ kind, place }) => kinds.includes(kind) && place.site !== allocationOf(life)?.place.site)
        .map(({ place }) => place.site),
    );
  const holders = new Set(lives.flatMap((life) => holdersOf(scene, life)));
  return {
    alive: aliveIn(scene, lives),
    moved: sitesOf(HANDOVERS),
    freed: sitesOf(['died']),
    usedAfter: [...holders].flatMap((holder) => lateUses(scene, holder, lives)),
  };
}
