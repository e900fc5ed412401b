/** Decides whether a container of pointers is the sole owner of its elements, and classifies all that is done with it. */
import { initialValues } from '../../flow/uses/roles';
import { assignedPlace, initialisedLocal } from '../../flow/uses/use';
import type { Call, Local } from '../../program/bound';
import { append } from '../../program/symbols';
import { mappedType, type ContainerType, type Type } from '../../program/types';
import type { Expression, Statement } from '../../syntax/tree';
import { encloses, lastPart, textOf, withoutParentheses } from '../../syntax/walk';
import { callOf, localOf, statementFor, typeOf, useOf, type Site } from '../advice/site';
import { placementOf } from './local-owner';
import { sourceOf, targetOf, type OwnedSource, type OwnedType } from './sources';
import { accessesFit, classify, usesOfKind, type OwnerUse } from './uses';

const SUPPORTED = /^(vector|deque|list|map|unordered_map)$/;

export interface ElementOwner {
  target: OwnedType;
  /** The uses of single elements. */
  uses: OwnerUse[];
  /** The values that calls add. */
  added: OwnedSource[];
  /** Loop variables that are an element, and iterators, whose declared types must follow. */
  cursors: { site: Site; local: Local; loop?: Statement }[];
  /** The loops that do nothing but delete every element. */
  sweeps: { site: Site; loop: Statement; release: OwnerUse<'delete'>; container: Expression }[];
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
  readonly uses: OwnerUse[] = [];
  readonly added: OwnedSource[] = [];
  readonly cursors: ElementOwner['cursors'] = [];
  readonly removals: { site: Site; call: Expression; dropsMany: boolean }[] = [];
  readonly containers = new Map<Site, Expression[]>();

  constructor(private readonly type: ContainerType) {}

  container(site: Site, node: Expression): boolean {
    append(this.containers, site, node);
    const use = useOf(site, node);
    if (node.inMacro) return use.kind === 'dot' && /^(size|empty|count)$/.test(lastPart(use.by.name).text);
    if (use.kind === 'iterated') return this.loopVariable(site, use.by);
    if (use.kind === 'index') return this.element(site, use.by);
    const call = use.kind === 'dot' ? use.call : undefined;
    const meaning = callOf(site, call);
    return call !== undefined && meaning?.kind === 'container' && this.method(site, call, meaning);
  }

  private method(site: Site, call: Expression, { role, name, args }: Call & { kind: 'container' }): boolean {
    const isDropped = statementFor(site, call) !== undefined;
    switch (role) {
      case 'size':
      case 'empty':
      case 'reserve':
        return true;
      case 'query':
        return name !== 'sort';
      case 'at':
      case 'end-element':
        return this.element(site, call);
      case 'begin':
      case 'end':
      case 'find':
        return this.iterator(site, call);
      case 'append':
      case 'emplace-append':
        return isDropped && args.length === 1 && this.add(site, args[0]);
      case 'erase':
      case 'pop':
      case 'clear':
        this.removals.push({ site, call, dropsMany: role === 'clear' || args.length > 1 });
        return isDropped || (role === 'erase' && this.iterator(site, call));
      default:
        return false;
    }
  }

  private add(site: Site, value: Expression | undefined): boolean {
    const source = value && sourceOf(site, value);
    if (source) this.added.push(source);
    return source !== undefined;
  }

  private element(site: Site, node: Expression): boolean {
    const use = node.inMacro ? undefined : classify(site, node);
    if (use) this.uses.push(use);
    return use !== undefined;
  }

  /** `node` is what an iterator points to, which for a map is a pair. */
  private entry(site: Site, node: Expression, arrow: boolean): boolean {
    if (!this.type.isMap) return !arrow && this.element(site, node);
    const use = useOf(site, node);
    if ((use.kind !== 'arrow' && use.kind !== 'dot') || use.by.arrow !== arrow) return false;
    return lastPart(use.by.name).text === 'first' || this.element(site, use.by);
  }

  private loopVariable(site: Site, loop: Statement & { kind: 'range-for' }): boolean {
    const { variable } = loop;
    const local = site.bound.declared.get(variable);
    if (!local || loop.copiesRange || variable.inMacro || !this.isPlain(site, local, loop)) return false;
    this.cursors.push({ site, local, loop });
    if (variable.bindings) {
      const value = variable.bindings[1] && site.bound.declared.get(variable.bindings[1].nameSpan);
      return (
        value !== undefined && this.isPlain(site, value, loop) && value.uses.every((use) => this.element(site, use)) && this.staysPut(value)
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
      !converts && local.uses.every((use) => this.entry(site, use, false)) && (local.type.kind === 'reference' || this.staysPut(local))
    );
  }

  /** A copy that becomes a reference must not be assigned to. */
  private staysPut(local: Local): boolean {
    return usesOfKind(this.uses, 'assign').every(({ node }) => !local.uses.some((use) => encloses(node, use)));
  }

  private isPlain({ bound }: Site, local: Local, scope: Statement): boolean {
    const isCaptured = [...bound.lambdas.values()].some(({ captures }) => captures.some((capture) => capture.local === local));
    return !isCaptured && !/[\r\n][ \t]*#|\bdecltype\b/.test(textOf(scope)) && ![...bound.mentioned.values()].flat().includes(local);
  }

  private iterator(site: Site, value: Expression): boolean {
    const use = useOf(site, value);
    switch (use.kind) {
      case 'discarded':
      case 'compared':
        return true;
      case 'copied':
        return this.iteratorVariable(site, initialisedLocal(use) ?? localOf(site, assignedPlace(use)));
      case 'star':
        return this.entry(site, use.by, false);
      case 'arrow':
        return this.entry(site, value, true);
      case 'stepped':
        return this.iterator(site, use.by);
      case 'assigned':
        return this.isFromContainer(site, use.by.value);
      case 'derived':
      case 'passed':
        if (use.by?.kind === 'binary' && /^[+-]$/.test(use.by.operator)) {
          return typeOf(site, use.by).kind === 'scalar' || this.iterator(site, use.by);
        }
        return use.kind === 'passed' && use.call?.kind === 'container' && use.call.role === 'erase';
      default:
        return false;
    }
  }

  /** Set later to the same container's iterators only, which `container` reaches in its turn. */
  private isFromContainer(site: Site, value: Expression): boolean {
    const call = site.bound.typed.get(withoutParentheses(value))?.call;
    const [known] = this.containers.get(site) ?? [];
    return (
      call?.kind === 'container' &&
      known !== undefined &&
      call.receiver.object !== undefined &&
      textOf(call.receiver.object) === textOf(known)
    );
  }

  private iteratorVariable(site: Site, local: Local | undefined): boolean {
    if (this.cursors.some((cursor) => cursor.local === local)) return true;
    const scope = local && site.uses.declarationOf(local)?.scope;
    if (
      local?.type.kind !== 'iterator' ||
      !local.variable ||
      (scope?.kind !== 'block' && scope?.kind !== 'for') ||
      !this.isPlain(site, local, scope)
    )
      return false;
    this.cursors.push({ site, local });
    return (
      initialValues(local.variable).every((value) => this.isFromContainer(site, value)) &&
      local.uses.every((use) => this.iterator(site, use))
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

/** The expression's text without blanks. A local that is only ever initialised stands for its value. */
function spelledOut(site: Site, expression: Expression): string {
  const local = localOf(site, expression);
  const isSteady = local && site.uses.ofLocal(local).every(({ kind }) => kind === 'compared');
  const [value = expression] = isSteady && local.variable ? initialValues(local.variable) : [];
  return textOf(value).replace(/\s+/g, '');
}

/** Whether a `for` visits every element, by index or by iterator. */
function visitsAll(site: Site, loop: Statement & { kind: 'for' }, container: string, element: string): boolean {
  const { init, condition, step } = loop;
  const cursor = step?.kind === 'update' && step.operator === '++' ? localOf(site, step.operand) : undefined;
  const [start] = init && cursor?.variable && encloses(init, cursor.variable) ? initialValues(cursor.variable) : [];
  if (!cursor || !start || condition?.kind !== 'binary' || localOf(site, condition.left) !== cursor) return false;
  const [from, until, each] = [
    spelledOut(site, start),
    condition.operator + spelledOut(site, condition.right),
    element.replace(/\s+/g, ''),
  ];
  const { name } = cursor;
  const [ends, elements] =
    from === '0'
      ? [
          [`<${container}.size()`, `!=${container}.size()`],
          [`${container}[${name}]`, `${container}.at(${name})`],
        ]
      : [
          [`!=${container}.end()`, `<${container}.end()`],
          [`*${name}`, `(*${name})`, `${name}->second`, `(*${name}).second`],
        ];
  return (from === '0' || from === `${container}.begin()`) && ends.includes(until) && elements.includes(each);
}

function sweepOf(release: OwnerUse<'delete'>, containers: readonly Expression[]): ElementOwner['sweeps'] {
  const { site, statement, node } = release;
  const { loop } = release.use;
  if ((loop?.kind !== 'for' && loop?.kind !== 'range-for') || onlyStatement(loop.body) !== statement) return [];
  const container = containers.find((each) => encloses(loop, each));
  const isWhole =
    container &&
    (loop.kind === 'for'
      ? visitsAll(site, loop, textOf(container), textOf(node))
      : loop.range === container && !containers.some((each) => encloses(statement, each)));
  return isWhole ? [{ site, loop, release, container }] : [];
}

function statementBefore(site: Site, node: Expression): Statement | undefined {
  return site.uses.previous(useOf(site, node).statement);
}

/** Whether the local only carries one new object to the container. */
function isCourier({ site, value }: OwnedSource): boolean {
  const local = localOf(site, value);
  const placement = local && placementOf(site, local);
  const [initial] = placement ? initialValues(placement.variable) : [];
  if (!local || !placement || !initial || !/^(new|fresh)$/.test(sourceOf(site, initial)?.kind ?? '')) return false;
  const isRepeated = useOf(site, value).loop !== site.uses.declarationOf(local)?.loop || useOf(site, value).lambda !== local.lambda;
  return (
    !isRepeated &&
    local.uses.every((node) => {
      const use = node === value ? undefined : classify(site, node);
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
export function elementOwnerOf(type: ContainerType, mentions: readonly { site: Site; node: Expression }[]): ElementOwner | undefined {
  const survey = new Survey(type);
  if (!mentions.every(({ site, node }) => survey.container(site, node))) return undefined;
  const { uses, added, cursors, removals } = survey;
  const deletes = usesOfKind(uses, 'delete');
  const assigns = usesOfKind(uses, 'assign');
  const sources = [...added, ...assigns.map(({ source }) => source)];
  const site = (deletes[0] ?? sources[0])?.site;
  const target =
    site &&
    targetOf(
      site,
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
  const sweeps = deletes.flatMap((release) => sweepOf(release, survey.containers.get(release.site) ?? []));
  const followsRelease = (at: Site, node: Expression, dropsMany = false): boolean => {
    const previous = statementBefore(at, node);
    return (!dropsMany && deletes.some(({ statement }) => statement === previous)) || sweeps.some(({ loop }) => loop === previous);
  };
  const dropsElements =
    removals.some(({ site: at, call, dropsMany }) => !followsRelease(at, call, dropsMany)) ||
    assigns.some((use) => !followsRelease(use.site, use.node));
  // After a lone `delete` the element is null instead of stale, so nothing may look at it again.
  const leavesStale = deletes.some(
    (release) =>
      !sweeps.some((sweep) => sweep.release === release) &&
      ![...removals.map(({ call }) => call), ...assigns.map(({ node }) => node)].some(
        (node) => statementBefore(release.site, node) === release.statement,
      ),
  );
  const isShared = reads.some(({ fate }) => fate !== 'borrowed') || sources.some(({ kind }) => kind === 'presumed');
  return leavesStale || (dropsElements && isShared) ? undefined : { target, uses, added, cursors, sweeps, dropsElements, isShared };
}

function couriered({ site, value }: OwnedSource): boolean | undefined {
  const variable = localOf(site, value)?.variable;
  const [initial] = variable ? initialValues(variable) : [];
  return initial && sourceOf(site, initial)?.isArray;
}
