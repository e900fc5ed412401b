/** Decides whether a local pointer is the sole owner of all that it ever points to. */
import type { LifeEvent, Story } from '../../engine/facts';
import type { Local } from '../../program/bound';
import { holdsPointers } from '../../program/classes';
import type { Type } from '../../program/types';
import type { Block, Expression, Statement, Variable, Variables } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import { mayHold, mayKeep, readsStaleValue, traceHoldings, type Holdings } from './holding';
import { accountsFor, isNamedByMacro, isQualified, macrosFit, mentionsOf } from './mentions';
import { allOf, holdsNode, initialisedBy, initialValues, localAt, typeAt, type Scene } from './scene';
import { sourceOf, targetOf, type Source, type Target } from './sources';
import { accessesFit, classify, usesOfKind, type Use } from './uses';

/** A local declared directly in a block, with the statements that follow it there. */
export interface Placement {
  scene: Scene;
  local: Local;
  variable: Variable;
  declaration: Variables;
  block: Block;
  rest: Statement[];
}

export interface LocalOwner extends Placement {
  initial?: Source;
  sources: Source[];
  uses: Use[];
  target: Target;
  holdings: Holdings;
  /** On some path that the statements allow, the `unique_ptr` will free what no `delete` did. */
  freesMore: boolean;
}

function isJumpedOver({ scene, variable, block, rest }: Placement): boolean {
  const { parents } = scene;
  return (
    !variable.initializer &&
    rest.some((statement) =>
      holdsNode(statement, (node) => {
        if (node.kind === 'case') {
          return !rest.some((other) => encloses(other, parents.ancestors(node).find(({ kind }) => kind === 'switch') ?? block));
        }
        return (
          node.kind === 'label' &&
          parents.nodes.some(
            (jump) => jump.kind === 'goto' && jump.label === node.name && (jump.start < variable.start || jump.start > block.end),
          )
        );
      }),
    )
  );
}

function namesAreKnown({ scene, local, variable, block }: Placement): boolean {
  const { bound } = scene;
  if (isNamedByMacro(scene, local.name) || [...bound.mentioned.values()].some((locals) => locals.includes(local))) return false;
  const captures = [...bound.lambdas.values()].flatMap((lambda) => lambda.captures).filter((capture) => capture.local === local);
  if (captures.some(({ byReference }) => !byReference)) return false;
  const namesakes = bound.locals.filter(({ name }) => name === local.name);
  const known = [...namesakes.flatMap(({ nameSpan, uses }) => [nameSpan, ...uses]), ...captures.flatMap(({ syntax }) => syntax ?? [])];
  return mentionsOf(local.name, { file: block.file, start: variable.nameSpan.end, end: block.end }).every(
    (mention) => isQualified(mention) || known.some((node) => accountsFor(node, mention)),
  );
}

/** Nothing unless the local's type can change: every place that names it is known, and no jump passes its declaration. */
export function placementOf(scene: Scene, local: Local): Placement | undefined {
  const { variable } = local;
  const declaration = variable && local.role === 'variable' ? scene.parents.declarationOf(variable) : undefined;
  const block = declaration && scene.parents.of(declaration);
  if (!variable || !declaration || block?.kind !== 'block' || declaration.inMacro || block.inMacro || variable.nameSpan.inMacro)
    return undefined;
  const placement = { scene, local, variable, declaration, block, rest: block.statements.slice(block.statements.indexOf(declaration) + 1) };
  const words = scene.program.bodyOf(scene.bound.fn)?.words();
  return words?.has('setjmp') || words?.has('longjmp') || isJumpedOver(placement) || !namesAreKnown(placement) ? undefined : placement;
}

function mayPoint({ program }: Scene, type: Type): boolean {
  return type.kind === 'unknown' || holdsPointers(program, type);
}

/** Whether a pointer that was computed from this expression may be put where it outlasts `scope`. */
export function mayOutlast(scene: Scene, node: Expression, scope: Block | undefined, seen = new Set<Local>()): boolean {
  const throughLocal = (local: Local): boolean => {
    if (seen.has(local) || !mayPoint(scene, local.type)) return false;
    seen.add(local);
    return (
      !scope || local.role === 'static' || !encloses(scope, local.nameSpan) || local.uses.some((use) => mayOutlast(scene, use, scope, seen))
    );
  };
  for (let value = node; ;) {
    const parent = scene.parents.of(value);
    const isPlace = scene.bound.typed.get(value)?.category === 'lvalue';
    if (!parent || (!isPlace && !mayPoint(scene, typeAt(scene, value)))) return false;
    switch (parent.kind) {
      case 'return':
        return mayPoint(scene, scene.bound.returns);
      case 'variables': {
        const local = initialisedBy(scene, value);
        return local !== undefined && throughLocal(local);
      }
      case 'assign': {
        const local = localAt(scene, parent.target);
        return (
          parent.value === value &&
          (local && local.type.kind !== 'reference' ? throughLocal(local) : mayPoint(scene, typeAt(scene, parent.target)))
        );
      }
      case 'call': {
        const call = scene.bound.typed.get(parent)?.call;
        if (call?.kind === 'container' && call.args.includes(value) && mayPoint(scene, call.type.element)) return true;
        break;
      }
      case 'parenthesized':
      case 'member':
      case 'index':
      case 'unary':
      case 'cast':
      case 'binary':
      case 'conditional':
      case 'list':
      case 'new':
        break;
      default:
        return parent.kind === 'throw' && typeAt(scene, value).kind === 'pointer';
    }
    if (parent.kind === 'member' && scene.parents.of(parent)?.kind === 'call' && !scene.bound.typed.has(parent)) {
      const call = scene.parents.of(parent);
      value = call?.kind === 'call' ? call : parent;
    } else {
      value = parent;
    }
  }
}

/** What the engine saw happen to the objects, other than at the variable's own `delete`s and before it hands them over. */
function foreignEvents({ scene, local, uses, holdings }: LocalOwner, story: Story | undefined): LifeEvent[] {
  const deletes = usesOfKind(uses, 'delete').map(({ statement }) => statement);
  const handedAt = Math.min(...[...holdings.handovers].map(({ node }) => scene.parents.statementOf(node)?.start ?? Infinity));
  return [...(story?.targets.get(local) ?? [])]
    .flatMap(({ events }) => events)
    .filter(({ place }) => place.site.start < handedAt && !deletes.some((statement) => encloses(statement, place.site)));
}

function storyFor({ scene, local }: LocalOwner): Story | undefined {
  return scene.engine.storyOf(scene.bound.fn, local.lambda);
}

export function isFreedElsewhere(owner: LocalOwner): boolean {
  return foreignEvents(owner, storyFor(owner)).some(({ kind }) => kind === 'died' || kind === 'adopted');
}

function isUnshared(owner: LocalOwner): boolean {
  const story = storyFor(owner);
  const lives = [...(story?.targets.get(owner.local) ?? [])];
  return (
    story?.complete === true &&
    lives.length > 0 &&
    lives.every(({ origin }) => origin.kind === 'allocation') &&
    foreignEvents(owner, story).every(({ kind }) => kind === 'allocated' || kind === 'lent' || kind === 'leaked')
  );
}

function mayFreeMore(owner: LocalOwner): boolean {
  const { scene, local, block, uses, sources, holdings } = owner;
  const overwritten = usesOfKind(uses, 'assign').map((use) => holdings.before.get(use));
  if ([holdings.atExit, ...overwritten].some((states) => states?.has('exposed')) || sources.some(({ kind }) => kind === 'presumed'))
    return false;
  if (holdings.handovers.size > 0 && uses.some((use) => use.kind === 'read' && use.fate === 'aliased')) return false;
  const scope = overwritten.some(mayHold) ? undefined : block;
  const looks = uses.filter((use) => (use.kind === 'access' || use.kind === 'read') && !holdings.handovers.has(use));
  return !looks.some(({ node }) => mayOutlast(scene, node, scope, new Set([local]))) && isUnshared(owner);
}

export function localOwnerOf(scene: Scene, local: Local): LocalOwner | undefined {
  const [value, extra] = local.variable ? initialValues(local.variable) : [];
  const initial = value && sourceOf(scene, value);
  if (local.type.kind !== 'pointer' || extra || (value && !initial)) return undefined;
  const placement = placementOf(scene, local);
  const uses = placement && allOf(local.uses.map((node) => classify(scene, node)));
  if (!placement || !uses || !macrosFit(local.name, uses)) return undefined;
  const sources = [...(initial ? [initial] : []), ...usesOfKind(uses, 'assign').map(({ source }) => source)];
  const target = targetOf(scene, local.type, sources, usesOfKind(uses, 'delete'));
  if (!target || sources.some(({ kind }) => kind === 'local') || !accessesFit(uses, target.isArray)) return undefined;
  const siblings = uses.filter(({ node }) => encloses(placement.declaration, node));
  if (siblings.some((use) => mayKeep(use) || encloses(placement.variable, use.node))) return undefined;
  const holdings = traceHoldings(scene, placement.rest, uses, [initial && initial.kind !== 'null' ? 'held' : 'empty'], true);
  if (readsStaleValue(holdings) || uses.some((use) => use.kind === 'read' && use.fate === 'adopted' && !holdings.handovers.has(use))) {
    return undefined;
  }
  const freesMore = mayHold(holdings.atExit) || usesOfKind(uses, 'assign').some((use) => mayHold(holdings.before.get(use)));
  const owner = { ...placement, initial, sources, uses, target, holdings, freesMore };
  return !freesMore || mayFreeMore(owner) ? owner : undefined;
}
