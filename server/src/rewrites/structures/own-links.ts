/** Makes the head of a list or a tree, and the links that own, `unique_ptr`s. `prev`, `tail` and `parent` stay raw pointers. */
import { initialValues, isBareNull } from '../../flow/uses/roles';
import type { Use } from '../../flow/uses/use';
import type { Local } from '../../program/bound';
import { destructorOf, roleOf } from '../../program/classes';
import type { FieldInfo } from '../../program/symbols';
import { allOf, fieldOf, localOf, statementFor, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import { fateOf } from '../../rules/owners/takers';
import type { Context } from '../../rules/rule';
import type { Expression } from '../../syntax/tree';
import { encloses, textOf } from '../../syntax/walk';
import { needsCopy } from '../code/class-uses';
import { addToDestructor } from '../code/destructors';
import { referencesToField } from '../code/references';
import { releasesIn } from '../code/releases';
import { mayPrecede, writesTo } from '../code/scopes';
import { compoundName, freshName, parentsOf, sameCode } from '../code/site';
import type { Fix } from '../fix';
import { declaredPointee, redeclare } from '../ownership/declarations';
import { declarationOf } from '../ownership/member-class';
import { Rewrite } from '../ownership/rewrite';
import { callOn, writeAsOwner } from '../ownership/values';
import { rangeIn } from '../text/edits';
import { makeCallFor } from '../text/make';
import { insertAfter } from '../text/statements';
import { isTail } from './duplicates';
import { unfreedStructure, type HeldStructure } from './member-structure';
import { isNodePointer, listLinkOf } from './shape';
import { baseOf, linkStoresIn } from './stores';

/** Rewrites one function. It knows pushing, attaching where nothing hangs, and unlinking a node that is then deleted; anything else means no fix. */
class LinkWriter {
  /** The mentions of the head, of an owning link, or of one element of such a link. */
  private readonly places: Use[];
  private readonly stores: Use<'assigned'>[];
  /** The mentions that are already dealt with. */
  private readonly done = new Set<Expression>();

  constructor(
    private readonly rewrite: Rewrite,
    private readonly site: Site,
    private readonly held: HeldStructure,
  ) {
    const mentions = [held.head, ...held.shape.owning].flatMap((field) => site.uses.ofField(field));
    this.places = mentions.map((use) => (use.kind === 'index' && typeOf(site, use.node).kind === 'array' ? useOf(site, use.by) : use));
    this.stores = this.places.filter((use) => use.kind === 'assigned');
  }

  write(): void {
    const drops = this.stores.filter((store) => this.dropsNode(store));
    this.removeDeletes(drops);
    for (const store of this.stores) this.writeStore(store, drops);
    for (const local of new Set(this.stores.flatMap(({ by }) => this.newNodeIn(by.value) ?? []))) this.writeNewNode(local);
    for (const use of this.places.filter(({ kind, node }) => kind !== 'assigned' && !this.done.has(node))) this.writeRead(use);
  }

  private refuse(): void {
    this.rewrite.edits.refuse();
  }

  private move(value: Expression): void {
    this.done.add(value);
    this.rewrite.edits.wrap(value, `${this.rewrite.library(this.site.file, value.start, 'move', 'utility')}(`, ')');
  }

  private isPlace(value: Expression): boolean {
    return this.places.some(({ node }) => node === value);
  }

  /** The local that the expression names, if that only ever holds one new node. */
  private newNodeIn(expression: Expression): Local | undefined {
    const local = localOf(this.site, expression);
    const [value] = local?.variable && local.role === 'variable' ? initialValues(local.variable) : [];
    return local && value?.kind === 'new' && writesTo(this.site, local).length === 0 ? local : undefined;
  }

  private isBeingBuilt({ node }: Use): boolean {
    return roleOf(this.site.program, this.site.bound.fn) === 'constructor'
      ? baseOf(node).kind === 'this' || !localOf(this.site, baseOf(node))
      : this.newNodeIn(baseOf(node)) !== undefined;
  }

  /** A store of null, or of what hangs behind the place's node, now frees that node. */
  private dropsNode(store: Use<'assigned'>): boolean {
    return !this.isBeingBuilt(store) && (isBareNull(store.by.value) || this.isPlace(store.by.value));
  }

  /** Each `delete` must be of a node that one of the stores has dropped, on every path, and that is not used in between. */
  private removeDeletes(drops: readonly Use<'assigned'>[]): void {
    const { site, rewrite } = this;
    const order = site.uses.orderIn();
    const deletes = releasesIn(site).filter(({ operand }) => isNodePointer(typeOf(site, operand), this.held.shape.info));
    const undropped = order.after([order.entry], new Set(drops.flatMap((drop) => order.pointOf(drop) ?? [])));
    if (deletes.length === 0 && drops.some(({ by }) => isBareNull(by.value))) this.refuse();
    for (const { expression, operand } of deletes) {
      const [local, statement, point] = [localOf(site, operand), statementFor(site, expression), order.pointOf(useOf(site, operand))];
      if (!local || !statement || !point || undropped.has(point)) return this.refuse();
      const others = site.uses.ofLocal(local).filter(({ kind }) => kind !== 'deleted');
      const late = others.filter(({ node }) => drops.some(({ by }) => !encloses(by, node) && mayPrecede(site, by, node, local.nameSpan)));
      // Clearing the links of a node that is about to go is no longer needed.
      const clearings = allOf(
        late.map(({ root }) => (root.kind === 'assign' && isBareNull(root.value) ? statementFor(site, root) : undefined)),
      );
      const declaration = late.length === others.length ? site.uses.declarationOf(local)?.declaration : undefined;
      if (!clearings) return this.refuse();
      for (const gone of [statement, ...clearings, ...(declaration?.variables.length === 1 ? [declaration] : [])])
        rewrite.remove(site, gone);
    }
  }

  /** The store that moves what the place holds behind the new node, which this one then puts in the place. */
  private pushBefore(store: Use<'assigned'>): Use<'assigned'> | undefined {
    const node = this.newNodeIn(store.by.value);
    return this.stores.find(
      (other) =>
        node &&
        this.newNodeIn(baseOf(other.node)) === node &&
        sameCode(other.by.value, store.node) &&
        mayPrecede(this.site, other.by, store.by),
    );
  }

  /** Whether nothing hangs from the place: it is part of a new object or of the tail, or the function tests it or the tail for null. */
  private isVacant(store: Use<'assigned'>): boolean {
    const { site, held } = this;
    const isTailMember = (node: Expression): boolean =>
      held.observers.some((field) => field === fieldOf(site, node) && isTail(held.shape, field));
    const standsFor = (node: Expression): boolean =>
      sameCode(node, store.node) || (fieldOf(site, store.node) === held.head && isTailMember(node));
    const isTested = site.uses.all.some(({ kind, node }) => kind === 'tested' && standsFor(node));
    return this.isBeingBuilt(store) || isTested || (store.node.kind === 'member' && isTailMember(store.node.object));
  }

  private writeStore(store: Use<'assigned'>, drops: readonly Use[]): void {
    const { site, rewrite } = this;
    const { value } = store.by;
    const push = this.pushBefore(store);
    if (!statementFor(site, store.by) || store.by.inMacro) return this.refuse();
    if (isBareNull(value)) return rewrite.unlessGone(value, () => rewrite.edits.replace(value, 'nullptr'));
    if (this.isPlace(value))
      return drops.includes(store) || this.stores.some((other) => this.pushBefore(other) === store) ? this.move(value) : this.refuse();
    if (!push && !this.isVacant(store)) return this.refuse();
    if (value.kind === 'new') return writeAsOwner(rewrite, { kind: 'new', site, value }) ? undefined : this.refuse();
    if (!this.newNodeIn(value)) return this.refuse();
    // Until the place is set again, what it held is found behind the new node.
    for (const use of this.places.filter(
      ({ node }) => push && sameCode(node, store.node) && node.start > push.by.end && node.end < store.by.start,
    )) {
      rewrite.edits.replace(use.node, textOf(push?.node ?? use.node));
    }
  }

  /** The new node's local becomes its owner. Where it is used after it is linked in, it observes an owner of another name. */
  private writeNewNode(local: Local): void {
    const { site, rewrite } = this;
    const declaration = site.uses.declarationOf(local)?.declaration;
    const [value] = local.variable ? initialValues(local.variable) : [];
    const make = value?.kind === 'new' ? makeCallFor(site.program, site.bound, value, 'unique') : undefined;
    if (!local.variable || !value || !make || declaration?.variables.length !== 1) return this.refuse();
    const uses = site.uses.ofLocal(local);
    const linkings = uses.filter(({ node }) => this.stores.some(({ by }) => by.value === node));
    const isObserved = uses.some(
      (use) =>
        !linkings.includes(use) && (use.kind !== 'arrow' || linkings.some(({ node }) => mayPrecede(site, node, use.node, local.nameSpan))),
    );
    const owner = isObserved ? freshName(site, compoundName('owned', local.name)) : local.name;
    rewrite.edits.replace(rangeIn(value.file, declaration.start, local.nameSpan.end), `auto ${owner}`);
    make.write(rewrite.edits);
    if (isObserved)
      insertAfter(rewrite.edits, parentsOf(site), declaration, [
        `${textOf(rangeIn(value.file, declaration.start, value.start))}${owner}.get();`,
      ]);
    for (const { node } of linkings) rewrite.edits.replace(node, `${rewrite.library(site.file, node.start, 'move', 'utility')}(${owner})`);
    if (local.variable.initializer?.style !== 'equals') this.refuse();
  }

  private writeRead(use: Use): void {
    const fate = fateOf(this.site, use);
    this.rewrite.unlessGone(use.node, () => {
      if (use.kind === 'arrow' || use.kind === 'star' || use.kind === 'tested') return;
      if (fate && fate !== 'adopted' && typeOf(this.site, use.node).kind === 'pointer') callOn(this.rewrite, use.node, 'get()');
      else this.refuse();
    });
  }
}

function redeclareOwning(rewrite: Rewrite, context: Context, field: FieldInfo): void {
  const { variable, owner } = field;
  const declaration = declarationOf(field);
  const pointee = declaration && declaredPointee(declaration, variable);
  const references = referencesToField(context, field);
  const values = [...initialValues(variable), ...(references?.initializers.flatMap(({ initializer }) => initializer.args.items) ?? [])];
  const isEmpty = (value: Expression): boolean => isBareNull(value) || (value.kind === 'list' && value.items.every(isBareNull));
  if (!declaration || !pointee || !references || !values.every(isEmpty) || declaration.variables.length > 1)
    return void rewrite.edits.refuse();
  redeclare(
    rewrite,
    declaration,
    variable,
    `${rewrite.library(owner.scope.file, declaration.start, 'unique_ptr')}<${pointee.replace(/^(struct|class)\s+/, '')}>`,
  );
  for (const value of values.flatMap((each) => (each.kind === 'list' ? each.items : each))) rewrite.edits.replace(value, 'nullptr');
}

export function ownLinks(finding: Finding, context: Context): Fix[] {
  const { program } = context;
  const held = unfreedStructure(finding, context);
  if (!held) return [];
  const { shape, head } = held;
  const isSimple =
    shape.isPlain && shape.deallocator === 'delete' && shape.payload.length === 0 && isNodePointer(program.fieldType(head), shape.info);
  const isGivenLinks = shape.sites.some((site) => linkStoresIn(site, shape.info, shape.owning).some(({ target }) => target.kind === 'new'));
  if (!isSimple || isGivenLinks || destructorOf(head.owner) || needsCopy(context, head.owner) || needsCopy(context, shape.info)) return [];
  const rewrite = new Rewrite(program);
  for (const field of [head, ...shape.owning]) redeclareOwning(rewrite, context, field);
  const sites = [...shape.sites, ...(referencesToField(context, head)?.uses.map(({ site }) => site) ?? [])];
  for (const site of new Map(sites.map((each) => [each.bound, each])).values()) new LinkWriter(rewrite, site, held).write();
  const link = listLinkOf(program, shape);
  // Left to itself, each node would destroy the next by recursion.
  if (link)
    addToDestructor(rewrite.edits, context, head.owner, [`while (${head.name}) ${head.name} = std::move(${head.name}->${link.name});`]);
  const names = [head, ...shape.owning].map(({ name }) => `'${name}'`).join(', ');
  return rewrite.finish(() => `Own the nodes with std::unique_ptr: ${names}`, 'review');
}
