/** The faults that show only when a class's methods are laid beside its destructor. */
import { followsConvention } from '../../library/conventions';
import { constructorsOf, destructorOf, isOwnedElsewhere, lineageOf, writtenDestructorOf } from '../../program/classes';
import { usesOfField } from '../../program/field-uses';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../../program/symbols';
import { textOf } from '../../syntax/walk';
import type { Allocation, Fault, FaultDetail, Place } from '../facts';
import { ELEMENT, fieldsIn, OPAQUE, spellSteps } from '../heap/chains';
import { covers } from '../heap/machine';
import { wrongRelease } from '../heap/release';
import { isBehind, isOfReceiver, RECEIVER, WHOLE, type Path, type Term } from '../heap/terms';
import { isZero } from '../heap/values';
import { isElementPath, isUnseen, methodsOf, pathOf, type ClassServices, type Teardown } from './class-facts';
import type { Holding, MethodFacts } from './holdings';

const SETTER = /^(set|assign|replace|update|change|resize|reset|rename|grow|expand|realloc|re_?load|operator=)/i;

const MAX_HELPER_DEPTH = 2;

const CLOSER = /close|clear|destroy|clean_?up|free|dispose|shut_?down|reopen/i;

interface Method {
  method: FunctionInfo;
  definition: FunctionInfo;
  facts: MethodFacts;
}

export function classFaultsOf(services: ClassServices, info: ClassInfo): Fault[] {
  return new ClassInspection(services, info).faults();
}

function lastStep(path: Term): Path {
  return WHOLE.concat(path, (path.upToLast((step) => step.kind === 'field' && step.field !== undefined)?.length ?? 1) - 1);
}

function spelled(path: Term): string {
  return spellSteps(path, '->').replace(/\[\]->(first|second)$/, '[]');
}

class ClassInspection {
  private readonly found: Fault[] = [];
  private readonly teardown: Teardown;
  private readonly methods: Method[] = [];
  private readonly isComplete: boolean;
  private readonly holdings: { holding: Holding; by: Method }[];

  constructor(
    private readonly services: ClassServices,
    private readonly info: ClassInfo,
  ) {
    const { program } = services;
    const all = methodsOf(services, info);
    this.teardown = services.teardownOf(info);
    this.isComplete = this.teardown.isKnown && all.every(({ method, facts }) => facts || !isUnseen(program, info, method));
    for (const { method, facts } of all) {
      const definition = program.definitionOf(method);
      if (facts && definition) this.methods.push({ method, definition, facts });
    }
    this.holdings = this.methods
      .filter(({ method }) => !method.name.startsWith('~'))
      .flatMap((by) => by.facts.holdings.map((holding) => ({ holding, by })));
  }

  faults(): Fault[] {
    if (this.isComplete) this.unreleasedMembers();
    if (this.isComplete) this.unsetMembers();
    this.droppedMembers();
    this.wrongReleases();
    this.doubleHoldings();
    this.indexedScalars();
    return this.found;
  }

  private add(detail: FaultDetail, fn: FunctionInfo, place: Place, subject: string): void {
    this.found.push({ ...detail, fn, place, subject, always: false, decisions: [] });
  }

  private fieldsOf(path: Term): FieldInfo[] | undefined {
    const fields = fieldsIn(path);
    return !path.has(OPAQUE) && isOfReceiver(path) && fields.length > 0 ? fields : undefined;
  }

  /** Whether destroying the object may free what is held at this path. */
  private isTornDown(path: Term): boolean {
    const { program } = this.services;
    const { inputs } = this.teardown;
    const fields = this.fieldsOf(path);
    const last = fields?.at(-1);
    if (
      !fields ||
      !last ||
      inputs.released.has(path) ||
      (covers(inputs, path) && !this.isOnlyDestroyed(path, fields) && !this.isOutOfReach(path, fields))
    )
      return true;
    if (fields.length === 1) return [...inputs.released.keys()].some((name) => isElementPath(name, last) && isElementPath(path, last));
    if ([...inputs.released.keys()].some((name) => lastStep(name) === lastStep(path))) return true;
    const isOwnedRoute = fields[0] && (inputs.released.has(pathOf(fields[0])) || program.fieldType(fields[0]).kind !== 'pointer');
    if (!isOwnedRoute && (inputs.escaped.size > 0 || inputs.contentsEscaped.size > 0)) return true;
    return fields.slice(1).some((field) => {
      const own = this.services.teardownOf(field.owner);
      return (
        !own.isKnown || covers(own.inputs, pathOf(field)) || [...own.inputs.released.keys()].some((name) => name.isWithin(pathOf(field)))
      );
    });
  }

  /** The destructor lets go of the whole object only, and no method that others could call would free this member. */
  private isOutOfReach(path: Term, fields: readonly FieldInfo[]): boolean {
    const { escaped, contentsEscaped } = this.teardown.inputs;
    const touches = ({ inputs }: MethodFacts): boolean =>
      [...inputs.released.keys(), ...inputs.escaped.keys()].some((name) => name !== RECEIVER && path.isWithin(name));
    return (
      fields.length === 1 &&
      fields[0]?.owner === this.info &&
      [...escaped.keys(), ...contentsEscaped].every((name) => name === RECEIVER || !path.isWithin(name)) &&
      !this.methods.some(({ facts }) => touches(facts))
    );
  }

  /** Deleting a member runs its destructor, which hides its contents from this class but not from its own facts. */
  private isOnlyDestroyed(path: Term, fields: readonly FieldInfo[]): boolean {
    const [first] = fields;
    const { inputs } = this.teardown;
    const hiding = [...inputs.escaped.keys(), ...inputs.contentsEscaped].filter((name) => path.isWithin(name));
    return (
      fields.length === 2 &&
      first !== undefined &&
      hiding.every((name) => name === pathOf(first) && !inputs.escaped.has(name)) &&
      inputs.released.has(pathOf(first)) &&
      fields[1] !== undefined &&
      writtenDestructorOf(this.services.program, fields[1].owner) !== undefined
    );
  }

  /** Whether code other than the destructor has the job of freeing the member. */
  private isFreedElsewhere(path: Term, field: FieldInfo): boolean {
    const { program } = this.services;
    const isChain =
      this.holdings.some(({ holding }) => holding.paths.some((held) => held !== pathOf(field) && held.isWithin(pathOf(field)))) ||
      this.methods.some(({ facts }) => facts.carried.some(({ from }) => from === pathOf(field)));
    const closes = this.methods.some(({ method, facts }) => {
      if (method.name.startsWith('~') || method.name === this.info.name || this.fills(method, path)) return false;
      const letsGo =
        facts.inputs.released.has(path) ||
        (facts.inputs.written.has(path) && (covers(facts.inputs, path) || program.signatureOf(method).returns.kind === 'pointer'));
      // Removing one node is no way to free them all, though a class with no destructor may rely on balanced calls.
      const removesOne =
        writtenDestructorOf(program, this.info) !== undefined &&
        (isChain || path.has(ELEMENT)) &&
        !/clear|destroy|free|clean|release|close|shut|dispose|reset|all|purge|fini|tear|empty|flush|drain|run/i.test(method.name);
      return letsGo && !removesOne && !writtenDestructorCalls(this.services, this.info, method);
    });
    // What the constructor makes, a destructor that frees other members was meant to free too.
    const isMadeByConstructor = this.methods.some(({ method }) => method.name === this.info.name && this.fills(method, path));
    if (closes && !(isMadeByConstructor && this.teardown.inputs.released.size > 0 && !this.destructorAsserts())) return true;
    const lineage = lineageOf(program, this.info);
    const uses = usesOfField(program, field);
    return (
      !uses ||
      uses.some(({ fn, kind }) => {
        const owner = program.ownerOf(fn);
        return (
          kind === 'hidden' ||
          ((kind === 'given' || kind === 'emptied') &&
            !(owner && lineage.includes(owner) && !program.declarationOf(fn).declaration.isStatic))
        );
      })
    );
  }

  private unreleasedMembers(): void {
    const { program } = this.services;
    const isSingleton = this.info.methods.some(
      (method) => method.declaration.isStatic && /instance|singleton|^get$|default|global|shared/i.test(method.name),
    );
    // A class with a constant constructor and no destructor is made for globals, which last until the program ends.
    const isForGlobals = constructorsOf(this.info).some(({ declaration }) => /^[^(]*\bconstexpr\b/.test(textOf(declaration)));
    if (
      ((isSingleton || isForGlobals) && !writtenDestructorOf(program, this.info)) ||
      destructorOf(this.info)?.declaration.special === 'delete'
    )
      return;
    const reported = new Set<FieldInfo>();
    const report = (paths: readonly Term[], allocation: Allocation, by: Method): void => {
      const [path] = [...paths].sort((a, b) => a.length - b.length);
      const fields = path ? this.fieldsOf(path) : undefined;
      const [field, last] = [fields?.[0], fields?.at(-1)];
      if (!path || !field || !last || reported.has(field) || paths.some((held) => this.isTornDown(held))) return;
      // A new object in someone else's object, which we only point to, is that object's affair.
      const isRouteOwned =
        field === last ||
        (program.fieldType(field).kind !== 'pointer' && program.fieldType(field).kind !== 'reference') ||
        this.teardown.inputs.released.has(pathOf(field));
      const isFreed = (held: Term): boolean => {
        const along = this.fieldsOf(held);
        return (
          !along?.[0] ||
          this.isFreedElsewhere(held, along[0]) ||
          (along.length > 1 && last.owner !== this.info && this.isGivenAwayOutside(last))
        );
      };
      if (
        !isRouteOwned ||
        (last.owner !== this.info && this.isLookedAfterByItsClass(last, allocation)) ||
        paths.some(isFreed) ||
        isOwnedElsewhere(program, allocation.type, by.definition)
      )
        return;
      reported.add(field);
      const destructor = writtenDestructorOf(program, this.info);
      const detail: FaultDetail = {
        kind: 'unreleased-member',
        field,
        path: spelled(path),
        allocation,
        destructor: destructor && program.definitionOf(destructor),
      };
      this.add(detail, by.definition, allocation.place, spelled(path));
    };
    const direct = [...this.holdings].sort((a, b) => a.holding.allocation.place.callees.length - b.holding.allocation.place.callees.length);
    for (const { holding, by } of direct) {
      const twins = this.holdings.filter(
        (other) => other.holding.allocation.place.inner === holding.allocation.place.inner && other.by === by,
      );
      const isAlsoKeptSafely =
        holding.paths.length === 1 &&
        twins.some((other) => other.holding.paths.includes(holding.paths[0] ?? RECEIVER) && other.holding.paths.length > 1);
      if (!twins.some((other) => other.holding.isShared) && !isAlsoKeptSafely) report(holding.paths, holding.allocation, by);
    }
    for (const by of this.methods) {
      for (const { from, to, allocation } of by.facts.carried) if (this.teardown.inputs.released.has(from)) report([to], allocation, by);
    }
  }

  /** A destructor that asserts something expects the object to have been closed before. */
  private destructorAsserts(): boolean {
    const destructor = this.methods.find(({ method }) => method.name.startsWith('~'));
    return [...((destructor && this.services.program.bodyOf(destructor.definition)?.words()) ?? [])].some((word) =>
      followsConvention('assertion', word),
    );
  }

  /** A member of a base or of a helper class, when that class allocates it or has a method to free it. */
  private isLookedAfterByItsClass(field: FieldInfo, allocation: Allocation): boolean {
    const { program } = this.services;
    return (
      allocation.place.callees.some((callee) => program.ownerOf(callee) === field.owner) ||
      field.owner.methods.some((method) => {
        const inputs = method.declaration.special || method.name.startsWith('~') ? undefined : this.services.methodFactsOf(method)?.inputs;
        return inputs?.released.has(pathOf(field));
      })
    );
  }

  /** Whether some other class's code may free this member of a helper structure. */
  private isGivenAwayOutside(field: FieldInfo): boolean {
    const { program } = this.services;
    return (
      usesOfField(program, field)?.some(
        ({ fn, kind }) =>
          kind === 'hidden' || (kind === 'given' && program.ownerOf(fn) !== this.info && program.ownerOf(fn) !== field.owner),
      ) ?? true
    );
  }

  private unsetMembers(): void {
    const { program } = this.services;
    for (const { definition, facts } of this.methods) {
      for (const field of facts.leftUnset) {
        const release = this.teardown.inputs.released.get(pathOf(field));
        if (
          !release ||
          !this.teardown.always.has(pathOf(field)) ||
          field.owner !== this.info ||
          program.declarationOf(definition).access !== 'public'
        )
          continue;
        const isSetLater =
          usesOfField(program, field)?.some(
            ({ fn, kind }) =>
              kind !== 'read' &&
              fn.name !== this.info.name &&
              !fn.name.startsWith('~') &&
              (kind !== 'given' || program.ownerOf(fn) !== this.info),
          ) ?? true;
        const declared: Place = { site: definition.declaration.name, inner: definition.declaration.name, callees: [] };
        if (!isSetLater) this.add({ kind: 'wild', declared, use: 'release', field }, definition, release.place, field.name);
      }
    }
  }

  private droppedMembers(): void {
    const { program } = this.services;
    const { released } = this.teardown.inputs;
    const constructors = this.methods.filter(({ method }) => constructorsOf(this.info).includes(method));
    for (const { method, definition, facts } of this.methods) {
      if (method.name.startsWith('~') || method.name === this.info.name) continue;
      for (const { location, old, replacement, place, subject } of facts.drops) {
        const [field] = this.fieldsOf(location) ?? [];
        if (!field || this.found.some((fault) => fault.place.inner === place.inner)) continue;
        const link =
          replacement?.kind === 'ref' && old && isBehind(replacement.region, old)
            ? WHOLE.concat(replacement.region, old.length)
            : undefined;
        const head = [...released].find(([name]) => name === pathOf(field) || isElementPath(name, field))?.[1];
        const chainOwns =
          link !== undefined &&
          head !== undefined &&
          [...released.keys()].some((name) => name !== pathOf(field) && lastStep(name) === link);
        const release = chainOwns
          ? head
          : old
            ? released.get(location)
            : [...released].find(([name]) => isElementPath(name, field) && name.isWithin(location))?.[1];
        if (!release) continue;
        const handsBack = program.signatureOf(method).parameters.some((type) => type.kind === 'pointer' && type.to.kind !== 'scalar');
        const isFilled =
          constructors.length > 0 &&
          constructors.every((constructor) => constructor.facts.holdings.some(({ paths }) => paths.includes(location)));
        const isReplaced = replacement?.kind === 'ref' && replacement.region.root.kind === 'heap';
        const wasRead = old !== undefined && facts.inputs.dereferenced.has(old);
        const isRefilled = isReplaced || this.fills(method, location);
        const isNulled =
          replacement !== undefined &&
          isZero(replacement) &&
          !constructors.some((constructor) => constructor.facts.leftUnset.includes(field));
        const isMeantToFree =
          isNulled && constructors.length > 0 && (CLOSER.test(method.name) || isRefilled) && !wasRead && !this.isInitialiser(method);
        const isOverwritten =
          location === pathOf(field) &&
          this.teardown.always.has(location) &&
          ((isRefilled && wasRead) ||
            (method.access === 'public' && (isMeantToFree || (isRefilled && (isFilled || SETTER.test(method.name))))));
        const how = chainOwns ? 'unlinked' : old === undefined ? 'erased' : isOverwritten ? 'overwritten' : undefined;
        if (
          !how ||
          (how !== 'overwritten' &&
            (handsBack || method.access !== 'public' || /release|detach|take|forget|disown|orphan/i.test(method.name)))
        )
          continue;
        this.add({ kind: 'dropped', how, field, deallocator: release.deallocator }, definition, place, subject);
      }
    }
  }

  /** Whether the method allocates into the member, itself or through the methods that it names. */
  private fills(method: FunctionInfo, path: Term, depth = MAX_HELPER_DEPTH): boolean {
    const own = this.methods.find((other) => other.method === method);
    if (!own || own.facts.holdings.some(({ paths }) => paths.includes(path))) return own !== undefined;
    const words = this.services.program.bodyOf(own.definition)?.words();
    return (
      depth > 0 &&
      this.methods.some(
        (other) => other.method.name !== this.info.name && words?.has(other.method.name) && this.fills(other.method, path, depth - 1),
      )
    );
  }

  /** A method that a constructor calls may be giving members their first values. */
  private isInitialiser(method: FunctionInfo): boolean {
    return this.methods.some(
      (other) => other.method.name === this.info.name && this.services.program.bodyOf(other.definition)?.words().has(method.name),
    );
  }

  private wrongReleases(): void {
    for (const { definition, facts } of this.methods) {
      for (const [path, release] of facts.inputs.released) {
        const allocations = this.holdings.filter(({ holding }) => holding.paths.includes(path)).map(({ holding }) => holding.allocation);
        const wrongs = allocations.map((allocation) =>
          wrongRelease(this.services.program, allocation, { deallocator: release.deallocator }, release.type),
        );
        // Where the allocators differ, a flag probably chooses the deallocator too.
        const wrong = wrongs.find((fault) => fault?.kind === 'sliced-delete') ?? (wrongs.every(Boolean) ? wrongs[0] : undefined);
        const isChosen = wrong?.kind === 'mismatch' && !facts.alwaysReleased.has(path) && !path.has(ELEMENT);
        const isKnown = this.found.some(
          (fault) => fault.place.inner === release.place.inner || (fault.kind === 'sliced-delete' && wrong?.kind === 'sliced-delete'),
        );
        if (wrong && !isChosen && !isKnown) this.add(wrong, definition, release.place, spelled(path));
      }
    }
  }

  private doubleHoldings(): void {
    const { released } = this.teardown.inputs;
    const destructor = this.methods.find(({ method }) => method.name.startsWith('~'));
    for (const { holding } of this.holdings) {
      const releases = holding.paths
        .flatMap((path) => {
          const release = released.get(path);
          return release && this.fieldsOf(path)?.length === 1 && (path.has(ELEMENT) || this.teardown.always.has(path))
            ? [{ path, ...release }]
            : [];
        })
        .sort((a, b) => a.place.site.start - b.place.site.start);
      const [first, second] = releases;
      if (
        !destructor ||
        !first ||
        !second ||
        first.place.inner === second.place.inner ||
        this.found.some(({ place }) => place.inner === second.place.inner)
      )
        continue;
      const words = this.services.program.bodyOf(destructor.definition)?.words();
      if (words?.has('if') && first.path.has(ELEMENT)) continue;
      this.add(
        { kind: 'double-free', death: { place: first.place, cause: 'release', by: first.deallocator }, viaDestructor: false },
        destructor.definition,
        second.place,
        spelled(second.path),
      );
    }
  }

  private indexedScalars(): void {
    for (const field of this.info.fields) {
      const held = this.holdings.filter(({ holding }) => holding.paths.includes(pathOf(field))).map(({ holding }) => holding);
      const [first] = held;
      const user = this.methods.find(({ facts }) => facts.inputs.indexed.has(pathOf(field)));
      const use = user?.facts.inputs.indexed.get(pathOf(field));
      if (
        first &&
        user &&
        use &&
        held.every(({ allocation, hasSizeLikeArgument }) => allocation.allocator === 'new' && hasSizeLikeArgument)
      ) {
        this.add({ kind: 'scalar-indexed', allocation: first.allocation }, user.definition, use.place, field.name);
      }
    }
  }
}

/** A method that the destructor calls has already been counted as part of it. */
function writtenDestructorCalls({ program }: ClassServices, info: ClassInfo, method: FunctionInfo): boolean {
  const destructor = writtenDestructorOf(program, info);
  const definition = destructor && program.definitionOf(destructor);
  return definition !== undefined && program.bodyOf(definition)?.words().has(method.name) === true;
}
