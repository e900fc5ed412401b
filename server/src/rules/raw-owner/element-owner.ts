/** Decides whether a container of pointers is the sole owner of its elements, and classifies all that is done with it. */
import type { Call, Local } from '../../program/bound';
import { append } from '../../program/symbols';
import { mappedType, type ContainerType, type Type } from '../../program/types';
import type { Node } from '../../syntax/parents';
import type { Expression, Statement } from '../../syntax/tree';
import { encloses, lastPart, textOf, withoutParentheses } from '../../syntax/walk';
import { placementOf } from './local-owner';
import { initialisedBy, initialValues, localAt, type Scene } from './scene';
import { sourceOf, targetOf, type Source, type Target } from './sources';
import { accessesFit, classify, usesOfKind, type Use } from './uses';

const SUPPORTED = /^(vector|deque|list|map|unordered_map)$/;

export interface ElementOwner {
  target: Target;
  /** The uses of single elements. */
  uses: Use[];
  /** The values that calls add. */
  added: Source[];
  /** Loop variables that are an element, and iterators, whose declared types must follow. */
  cursors: { scene: Scene; local: Local; loop?: Statement }[];
  /** The loops that do nothing but delete every element. */
  sweeps: { scene: Scene; loop: Statement; release: Use<'delete'>; container: Expression }[];
  /** It drops or overwrites an element with no `delete` just before. */
  dropsElements: boolean;
  /** An element is copied to where it may be kept, or freed. */
  isShared: boolean;
}

export function holdsRawPointers(type: Type): type is ContainerType {
  if (type.kind !== 'container' || !SUPPORTED.test(type.name) || mappedType(type).kind !== 'pointer') return false;
  return type.element.kind !== 'pair' || type.element.first.kind !== 'pointer';
}

function onlyStatement(statement: Statement): Statement {
  const [only, second] = statement.kind === 'block' ? statement.statements : [];
  return only && !second ? only : statement;
}

/** Follows the container through its iterators and loop variables down to its elements. Each step tells whether it understood. */
class Survey {
  readonly uses: Use[] = [];
  readonly added: Source[] = [];
  readonly cursors: ElementOwner['cursors'] = [];
  readonly removals: { scene: Scene; call: Expression; dropsMany: boolean }[] = [];
  readonly containers = new Map<Scene, Expression[]>();

  constructor(private readonly type: ContainerType) {}

  container(scene: Scene, node: Expression): boolean {
    append(this.containers, scene, node);
    const parent = scene.parents.of(node);
    if (node.inMacro) return parent?.kind === 'member' && /^(size|empty|count)$/.test(lastPart(parent.name).text);
    if (parent?.kind === 'range-for') return this.loopVariable(scene, parent);
    if (parent?.kind === 'index') return parent.object === node && this.element(scene, parent);
    const call = parent?.kind === 'member' && !parent.arrow ? scene.parents.of(parent) : undefined;
    const meaning = call?.kind === 'call' ? scene.bound.typed.get(call)?.call : undefined;
    return call?.kind === 'call' && meaning?.kind === 'container' && meaning.receiver.object === node && this.method(scene, call, meaning);
  }

  private method(scene: Scene, call: Expression, { role, name, args }: Call & { kind: 'container' }): boolean {
    const isDropped = scene.parents.of(call)?.kind === 'expression';
    switch (role) {
      case 'size':
      case 'empty':
      case 'reserve':
        return true;
      case 'query':
        return name !== 'sort';
      case 'at':
      case 'end-element':
        return this.element(scene, call);
      case 'begin':
      case 'end':
      case 'find':
        return this.iterator(scene, call);
      case 'append':
      case 'emplace-append':
        return isDropped && args.length === 1 && this.add(scene, args[0]);
      case 'erase':
      case 'pop':
      case 'clear':
        this.removals.push({ scene, call, dropsMany: role === 'clear' || args.length > 1 });
        return isDropped || (role === 'erase' && this.iterator(scene, call));
      default:
        return false;
    }
  }

  private add(scene: Scene, value: Expression | undefined): boolean {
    const source = value && sourceOf(scene, value);
    if (source) this.added.push(source);
    return source !== undefined;
  }

  private element(scene: Scene, node: Expression): boolean {
    const use = node.inMacro ? undefined : classify(scene, node);
    if (use) this.uses.push(use);
    return use !== undefined;
  }

  /** `node` is what an iterator points to, which for a map is a pair. */
  private entry(scene: Scene, node: Expression, arrow: boolean): boolean {
    if (!this.type.isMap) return !arrow && this.element(scene, node);
    const member = scene.parents.consumer(node);
    return member?.kind === 'member' && member.arrow === arrow && (lastPart(member.name).text === 'first' || this.element(scene, member));
  }

  private loopVariable(scene: Scene, loop: Statement & { kind: 'range-for' }): boolean {
    const { variable } = loop;
    const local = scene.bound.declared.get(variable);
    if (!local || loop.copiesRange || variable.inMacro || !this.isPlain(scene, local, loop)) return false;
    this.cursors.push({ scene, local, loop });
    if (variable.bindings) {
      const value = variable.bindings[1] && scene.bound.declared.get(variable.bindings[1].nameSpan);
      return (
        value !== undefined &&
        this.isPlain(scene, value, loop) &&
        value.uses.every((use) => this.element(scene, use)) &&
        this.staysPut(value)
      );
    }
    const element = mappedType(this.type);
    const converts =
      !this.type.isMap &&
      variable.type.kind !== 'auto' &&
      local.type.kind === 'pointer' &&
      element.kind === 'pointer' &&
      !isSameView(local.type, element);
    return (
      !converts && local.uses.every((use) => this.entry(scene, use, false)) && (local.type.kind === 'reference' || this.staysPut(local))
    );
  }

  /** A copy that becomes a reference must not be assigned to. */
  private staysPut(local: Local): boolean {
    return usesOfKind(this.uses, 'assign').every(({ node }) => !local.uses.some((use) => encloses(node, use)));
  }

  private isPlain({ bound }: Scene, local: Local, scope: Statement): boolean {
    const isCaptured = [...bound.lambdas.values()].some(({ captures }) => captures.some((capture) => capture.local === local));
    return !isCaptured && !/[\r\n][ \t]*#|\bdecltype\b/.test(textOf(scope)) && ![...bound.mentioned.values()].flat().includes(local);
  }

  private iterator(scene: Scene, value: Expression): boolean {
    const outer = scene.parents.outermost(value);
    const parent = scene.parents.of(outer);
    switch (parent?.kind) {
      case 'expression':
      case 'for':
        return true;
      case 'variables':
        return this.iteratorVariable(scene, initialisedBy(scene, outer));
      case 'unary':
        return parent.operator === '*' && this.entry(scene, parent, false);
      case 'member':
        return this.entry(scene, outer, true);
      case 'update':
        return this.iterator(scene, parent);
      case 'assign':
        return (
          parent.operator === '=' &&
          (parent.target === outer
            ? this.isFromContainer(scene, parent.value)
            : this.iteratorVariable(scene, localAt(scene, parent.target)))
        );
      case 'binary':
        if (/^[+-]$/.test(parent.operator)) return scene.bound.typed.get(parent)?.type.kind === 'scalar' || this.iterator(scene, parent);
        return /^(==|!=|<)$/.test(parent.operator);
      case 'call': {
        const call = scene.bound.typed.get(parent)?.call;
        return call?.kind === 'container' && call.role === 'erase';
      }
      default:
        return false;
    }
  }

  /** Set later to the same container's iterators only, which `container` reaches in its turn. */
  private isFromContainer(scene: Scene, value: Expression): boolean {
    const call = scene.bound.typed.get(withoutParentheses(value))?.call;
    const [known] = this.containers.get(scene) ?? [];
    return (
      call?.kind === 'container' &&
      known !== undefined &&
      call.receiver.object !== undefined &&
      textOf(call.receiver.object) === textOf(known)
    );
  }

  private iteratorVariable(scene: Scene, local: Local | undefined): boolean {
    if (this.cursors.some((cursor) => cursor.local === local)) return true;
    const declaration = local?.variable && scene.parents.declarationOf(local.variable);
    const scope = declaration && scene.parents.of(declaration);
    if (
      local?.type.kind !== 'iterator' ||
      !local.variable ||
      (scope?.kind !== 'block' && scope?.kind !== 'for') ||
      !this.isPlain(scene, local, scope)
    )
      return false;
    this.cursors.push({ scene, local });
    return (
      initialValues(local.variable).every((value) => this.isFromContainer(scene, value)) &&
      local.uses.every((use) => this.iterator(scene, use))
    );
  }
}

/** Whether a loop variable's pointer type calls the same methods as the element's. */
function isSameView(declared: Type & { kind: 'pointer' }, element: Type & { kind: 'pointer' }): boolean {
  if (declared.to.kind !== 'class' || element.to.kind !== 'class') {
    return declared.to.kind === element.to.kind && (declared.toConst === element.toConst || declared.to.kind === 'scalar');
  }
  const { methods, name, scope } = element.to.info;
  const names = methods.map((method) => method.name).filter((each) => each !== name && each !== 'operator=');
  return declared.to.info.scope.path === scope.path && (declared.toConst === element.toConst || new Set(names).size === names.length);
}

/** Whether a `for` visits every element, by index or by iterator. */
function visitsAll(loop: Statement & { kind: 'for' }, container: string, element: string): boolean {
  const [variable] = loop.init?.kind === 'variables' ? loop.init.variables : [];
  const [start] = variable ? initialValues(variable) : [];
  if (
    !variable ||
    !start ||
    !loop.condition ||
    loop.step?.kind !== 'update' ||
    loop.step.operator !== '++' ||
    textOf(loop.step.operand) !== variable.name
  )
    return false;
  const [from, until, each] = [textOf(start), textOf(loop.condition), element].map((text) => text.replace(/\s+/g, ''));
  const { name } = variable;
  if (from === '0')
    return (
      [`${name}<${container}.size()`, `${name}!=${container}.size()`].includes(until ?? '') &&
      [`${container}[${name}]`, `${container}.at(${name})`].includes(each ?? '')
    );
  return (
    from === `${container}.begin()` &&
    until === `${name}!=${container}.end()` &&
    [`*${name}`, `${name}->second`, `(*${name}).second`].includes(each ?? '')
  );
}

function sweepOf(release: Use<'delete'>, containers: readonly Expression[]): ElementOwner['sweeps'] {
  const { scene, statement, node } = release;
  const loop = scene.parents.ancestors(statement).find(({ kind }) => kind !== 'block');
  if ((loop?.kind !== 'for' && loop?.kind !== 'range-for') || onlyStatement(loop.body) !== statement) return [];
  const container = containers.find((each) => encloses(loop, each));
  const isWhole =
    container &&
    (loop.kind === 'for'
      ? visitsAll(loop, textOf(container), textOf(node))
      : loop.range === container && !containers.some((each) => encloses(statement, each)));
  return isWhole ? [{ scene, loop, release, container }] : [];
}

export function previousStatement({ parents }: Scene, statement: Node | undefined): Statement | undefined {
  const block = statement && parents.of(statement);
  return block?.kind === 'block' ? block.statements[block.statements.findIndex((each) => each === statement) - 1] : undefined;
}

/** Whether the local only carries one new object to the container. */
function isCourier({ scene, value }: Source): boolean {
  const local = localAt(scene, value);
  const placement = local && placementOf(scene, local);
  const [initial] = placement ? initialValues(placement.variable) : [];
  if (!local || !placement || !initial || !/^(new|fresh)$/.test(sourceOf(scene, initial)?.kind ?? '')) return false;
  const isRepeated = scene.parents
    .ancestors(value)
    .some((outer) => 'body' in outer && placement.rest.some((statement) => encloses(statement, outer)));
  return (
    !isRepeated &&
    local.uses.every((node) => {
      const use = node === value ? undefined : classify(scene, node);
      return (
        node === value ||
        use?.kind === 'access' ||
        use?.kind === 'test' ||
        (use?.kind === 'read' && use.fate === 'borrowed') ||
        (use?.kind === 'delete' && node.start < value.start)
      );
    })
  );
}

/** `mentions` are all the places that name the container. */
export function elementOwnerOf(type: ContainerType, mentions: readonly { scene: Scene; node: Expression }[]): ElementOwner | undefined {
  const survey = new Survey(type);
  if (!mentions.every(({ scene, node }) => survey.container(scene, node))) return undefined;
  const { uses, added, cursors, removals } = survey;
  const deletes = usesOfKind(uses, 'delete');
  const assigns = usesOfKind(uses, 'assign');
  const sources = [...added, ...assigns.map(({ source }) => source)];
  const scene = (deletes[0] ?? sources[0])?.scene;
  const target =
    scene &&
    targetOf(
      scene,
      mappedType(type),
      sources.map((source) => ({ ...source, isArray: source.kind === 'local' ? couriered(source) : source.isArray })),
      deletes,
    );
  if (
    !target ||
    target.mismatched ||
    !accessesFit(uses, target.isArray) ||
    sources.some((source) => source.kind === 'local' && !isCourier(source))
  )
    return undefined;
  const reads = usesOfKind(uses, 'read');
  if (reads.some(({ fate }) => fate === 'adopted')) return undefined;
  const sweeps = deletes.flatMap((release) => sweepOf(release, survey.containers.get(release.scene) ?? []));
  const followsRelease = (at: Scene, node: Expression, dropsMany = false): boolean => {
    const previous = previousStatement(at, at.parents.statementOf(node));
    return (!dropsMany && deletes.some(({ statement }) => statement === previous)) || sweeps.some(({ loop }) => loop === previous);
  };
  const dropsElements =
    removals.some(({ scene: at, call, dropsMany }) => !followsRelease(at, call, dropsMany)) ||
    assigns.some((use) => !followsRelease(use.scene, use.node));
  // After a lone `delete` the element is null instead of stale, so nothing may look at it again.
  const leavesStale = deletes.some(
    (release) =>
      !sweeps.some((sweep) => sweep.release === release) &&
      ![...removals.map(({ call }) => call), ...assigns.map(({ node }) => node)].some(
        (node) => previousStatement(release.scene, release.scene.parents.statementOf(node)) === release.statement,
      ),
  );
  const isShared = reads.some(({ fate }) => fate !== 'borrowed') || sources.some(({ kind }) => kind === 'presumed');
  return leavesStale || (dropsElements && isShared) ? undefined : { target, uses, added, cursors, sweeps, dropsElements, isShared };
}

function couriered({ scene, value }: Source): boolean | undefined {
  const variable = localAt(scene, value)?.variable;
  const [initial] = variable ? initialValues(variable) : [];
  return initial && sourceOf(scene, initial)?.isArray;
}
