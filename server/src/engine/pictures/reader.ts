/** Reads one path's state into the objects that a picture shows. */
import { THIS } from '../../flow/graph';
import type { Local } from '../../program/bound';
import { allFieldsOf, holdsPointers } from '../../program/classes';
import { ownType } from '../../program/names';
import type { FieldInfo } from '../../program/symbols';
import { pointeeOf, UNKNOWN, withoutReference, type Type } from '../../program/types';
import { fieldAtEnd, fieldStep, isElementStep, PAIR_FIRST, PAIR_SECOND, type Step } from '../heap/chains';
import type { Machine } from '../heap/machine';
import { load } from '../heap/memory';
import type { Region } from '../heap/region';
import { isKnownZero } from '../heap/state';
import { isBacking, isConcrete, isHeap, isInput, isOfStatic, isStack, isStatic, RECEIVER, WHOLE, type Term } from '../heap/terms';
import { inside, isAtStart, isZero, ref, type Ref, type Value } from '../heap/values';
import type { CellContent, SeenCell, SeenObject } from './snapshot';

/** Members inside members, as far as a box can show them. */
const MAX_NESTING = 3;

const NOT_KNOWN: CellContent = { kind: 'unknown' };

function isPointerLike({ kind }: Type): boolean {
  return kind === 'pointer' || kind === 'smart' || kind === 'view' || kind === 'iterator' || kind === 'reference';
}

function storageOf(id: Term): SeenObject['kind'] {
  return isStack(id) ? 'variable' : isHeap(id) ? 'heap' : isStatic(id) ? 'global' : 'given';
}

function labelOf(steps: readonly Step[]): string {
  const parts = steps.map((step) =>
    step.kind === 'field' ? `.${step.name}` : step.kind === 'element' ? `[${typeof step.at === 'number' ? step.at : '…'}]` : '',
  );
  return parts.join('').replace(/^\./, '');
}

export class MemoryReader {
  /** The objects to show, each with the type by which it was first reached. It grows while it is read. */
  private readonly wanted = new Map<Term, Type | undefined>();
  /** The given objects that the path has had to do with. Without this bound, a given list would never end. */
  private readonly touched = new Set<Term>();
  private readonly locals = new Map<Term, Local>();

  /** `idOf` numbers the objects of the whole run. */
  constructor(
    private readonly m: Machine,
    private readonly lost: readonly Region[],
    private readonly idOf: (key: Term | Local | 'this') => number,
  ) {}

  read(): SeenObject[] {
    const { state } = this.m;
    const touch = (value: Value | undefined): void => (value?.kind === 'ref' ? this.touch(value.region) : undefined);
    state.frame.slots.values.forEach(touch);
    for (const { id, cells, death } of state.regions.all) {
      if (death || cells.size > 0) this.touch(id);
      for (const [path, value] of cells) if (!isBacking(path)) touch(value);
    }
    const aliases = this.readVariables();
    for (const id of this.touched) if (id.root.kind === 'static' && id.length === 0) this.want(id);
    for (const { id, death } of state.regions.all) if (isHeap(id) && !death) this.want(id);
    for (const { id } of this.lost) this.want(id);
    const objects: SeenObject[] = [];
    for (const [id, type] of this.wanted) objects.push(this.objectAt(id, type));
    return [...aliases, ...objects];
  }

  private touch(id: Term): void {
    for (let term: Term | undefined = id; term; term = term.parent) this.touched.add(term);
  }

  private want(id: Term, type?: Type): number {
    if (!this.wanted.get(id)) this.wanted.set(id, type);
    return this.idOf(this.locals.get(id) ?? id);
  }

  /** Gives `this` and the references, which are drawn as pointers and have no storage. */
  private readVariables(): SeenObject[] {
    const { state, graph, program } = this.m;
    const { registers, values } = state.frame.slots;
    const aliases: { key: Local | 'this'; address: Ref; type: Type }[] = [];
    const owner = program.ownerOf(graph.fn);
    if (owner && !graph.fn.declaration.isStatic && holdsPointers(program, ownType(owner)))
      aliases.push({ key: 'this', address: ref(RECEIVER), type: ownType(owner) });
    values.forEach((address, index) => {
      const local = graph.slots[registers[index] ?? THIS]?.local;
      if (!local?.name || address.kind !== 'ref') return;
      const type = withoutReference(local.type);
      const isStorage = local.role === 'parameter' || state.regions.get(address.region)?.local === local;
      if (isStorage && address.path === WHOLE) this.locals.set(address.region, local);
      else if (local.type.kind === 'reference' && isConcrete(address.region)) aliases.push({ key: local, address, type });
    });
    for (const [id, local] of this.locals) {
      const type = withoutReference(local.type);
      if (isPointerLike(type) || holdsPointers(program, type)) this.want(id, type);
    }
    return aliases.map(({ key, address, type }) => {
      const local = key === 'this' ? undefined : key;
      const cell = { label: '', field: undefined, content: this.pointerTo(address, type) };
      return {
        id: this.idOf(key),
        kind: 'variable',
        name: local?.name ?? 'this',
        local,
        type: local?.type,
        site: local?.nameSpan,
        fate: 'live',
        cells: [cell],
      };
    });
  }

  private regionOf(id: Term): Region | undefined {
    return this.lost.find((region) => region.id === id) ?? this.m.state.regions.get(id);
  }

  private objectAt(id: Term, reachedAs: Type | undefined): SeenObject {
    const region = this.regionOf(id);
    const local = this.locals.get(id) ?? region?.local;
    const element = local ? withoutReference(local.type) : region?.type && region.type.kind !== 'unknown' ? region.type : reachedAs;
    const type: Type | undefined = element && isHeap(id) && region?.isArray ? { kind: 'array', of: element } : element;
    const fate = this.fateOf(id, region);
    return {
      id: this.want(id),
      kind: local ? 'variable' : storageOf(id),
      name: local?.name ?? (id.root.kind === 'static' && id.length === 0 ? id.root.name.replace(/.*:/, '') : ''),
      local,
      type,
      site: local?.nameSpan ?? region?.allocation?.place.site ?? region?.declared?.site,
      fate,
      cells: fate === 'gone' ? [] : this.cellsAt(ref(id), type ?? UNKNOWN, 0),
    };
  }

  private fateOf(id: Term, region: Region | undefined): SeenObject['fate'] {
    if (region?.death) return 'gone';
    if (region && this.lost.includes(region)) return 'lost';
    return isHeap(id) && region?.escaped ? 'escaped' : 'live';
  }

  private valueAt(address: Ref, type: Type): Value {
    const isLost = this.lost.some(({ id }) => id === address.region);
    return (isLost ? this.regionOf(address.region)?.cells.get(address.path) : undefined) ?? load(this.m, address, type);
  }

  private cellsAt(address: Ref, declared: Type, depth: number, field?: FieldInfo): SeenCell[] {
    const { program, graph } = this.m;
    const type = program.names.completed(declared, graph.fn.scope.file);
    const cell = (content: CellContent): SeenCell[] => [{ label: labelOf(address.path.steps), field, content }];
    if (isPointerLike(type)) return cell(this.contentOf(this.valueAt(address, type), type));
    if (depth > MAX_NESTING) return [];
    if (type.kind === 'class') {
      return allFieldsOf(program, type.info).flatMap((member) =>
        this.cellsAt(inside(address, fieldStep(member)), program.fieldType(member), depth + 1, member),
      );
    }
    if (type.kind === 'pair') {
      const first = this.cellsAt(inside(address, PAIR_FIRST), type.first, depth + 1, field);
      return [...first, ...this.cellsAt(inside(address, PAIR_SECOND), type.second, depth + 1, field)];
    }
    if (type.kind === 'array' || type.kind === 'container') {
      const element = type.kind === 'array' ? type.of : type.element;
      const elements = holdsPointers(program, element) ? this.stepsWrittenUnder(address).filter(isElementStep) : [];
      return elements.flatMap((step) => this.cellsAt(inside(address, step), element, depth + 1, field));
    }
    return type.kind === 'scalar' ? this.numberAt(address).flatMap(cell) : this.untypedCellsAt(address, field);
  }

  private numberAt({ region, path }: Ref): CellContent[] {
    const value = this.regionOf(region)?.cells.get(path);
    return value?.kind === 'int' ? [{ kind: 'number', value: value.value }] : [];
  }

  private stepsWrittenUnder({ region, path: outer }: Ref): Step[] {
    const paths = [...(this.regionOf(region)?.cells.keys() ?? [])].filter((path) => path !== outer && path.isWithin(outer));
    return [...new Set(paths.flatMap((path) => path.prefix(outer.length + 1).step ?? []))];
  }

  /** A global, or a member whose type is a template's parameter, shows what has been stored in it. */
  private untypedCellsAt(address: Ref, field: FieldInfo | undefined): SeenCell[] {
    const cells = new Map(this.regionOf(address.region)?.cells);
    if (isStatic(address.region) && !cells.has(WHOLE)) cells.set(WHOLE, load(this.m, address, UNKNOWN));
    return [...cells].flatMap(([path, value]): SeenCell[] => {
      if (isBacking(path) || !path.isWithin(address.path) || path.step?.kind === 'size') return [];
      const content: CellContent = value.kind === 'int' ? { kind: 'number', value: value.value } : this.contentOf(value, UNKNOWN);
      return content.kind === 'unknown' ? [] : [{ label: labelOf(path.steps), field: fieldAtEnd(path) ?? field, content }];
    });
  }

  private contentOf(value: Value, type: Type): CellContent {
    if (value.kind === 'wild') return { kind: 'unset' };
    if (isZero(value) || isKnownZero(this.m.state, value)) return { kind: 'null' };
    if (value.kind !== 'ref') return NOT_KNOWN;
    const { region } = value;
    const isGiven = (isInput(region) || isOfStatic(region)) && this.touched.has(region);
    const isKnown = isConcrete(region) ? this.regionOf(region) !== undefined : isGiven && !value.candidates;
    return isKnown ? this.pointerTo(value, pointeeOf(type)) : NOT_KNOWN;
  }

  private pointerTo(value: Ref, type: Type | undefined): CellContent {
    const isInterior = !isAtStart(value);
    const to = this.want(value.region, isInterior ? undefined : type);
    return { kind: 'pointer', to, holds: value.holds ?? 'raw', isInterior, isStale: value.stale !== undefined };
  }
}
