/** Names the objects of a snapshot, and says what each pointer means. */
import { elementDepthOf, fieldKeeper } from '../../contracts/contract';
import { structureOwnerOf } from '../../contracts/keepers';
import { linksOf } from '../../contracts/links';
import { ownerBehind } from '../../contracts/owners';
import type { CellContent, SeenCell, SeenObject } from '../../engine/pictures/snapshot';
import { remembered } from '../../program/memo';
import type { Program } from '../../program/program';
import type { FieldInfo } from '../../program/symbols';
import { describeType, pointeeOf } from '../../program/types';
import type { Arrow, Box, Row } from './picture';

/** A box with more rows than this, or more numbers, hides the arrows among them. */
const MAX_ROWS = 10;
const MAX_NUMBERS = 2;

const VALUES = { null: 'null', unset: 'not set', unknown: '?' };
const SMART_RELATIONS: Record<string, Arrow['relation']> = { unique: 'owns', shared: 'shares', weak: 'observes' };

type Pointer = SeenCell & { content: Extract<CellContent, { kind: 'pointer' }> };

function pointersOf({ cells }: SeenObject): Pointer[] {
  return cells.filter((cell): cell is Pointer => cell.content.kind === 'pointer');
}

/** What the contracts say of a member, and how the link lies in a picture. */
const roleOfLink = remembered((program: Program, field: FieldInfo): { owns: boolean | undefined; course: Arrow['course'] } => {
  const type = program.fieldType(field);
  const isOwnKind = (each: FieldInfo): boolean => {
    const [held, pointee] = [program.fieldType(each), pointeeOf(program.fieldType(each))];
    return held.kind === 'smart' && held.family !== 'weak' && pointee?.kind === 'class' && pointee.info === field.owner;
  };
  const links = [...linksOf(program, field.owner).owning, ...field.owner.fields.filter(isOwnKind)];
  if (links.includes(field))
    return { owns: true, course: links.length === 1 && type.kind !== 'container' && type.kind !== 'array' ? 'across' : 'down' };
  const keeper = fieldKeeper(field, type.kind === 'pointer' ? 0 : elementDepthOf(type));
  if (structureOwnerOf(program, keeper) || (type.kind === 'smart' && type.family === 'weak')) return { owns: false, course: 'free' };
  const owner = ownerBehind(program, keeper);
  return { owns: owner && owner.keeper === keeper, course: 'down' };
});

/** Each object has one raw owner at most: a member that owns by its contract, or else the first pointer through which it could be freed. */
function rawOwnersIn(program: Program, objects: readonly SeenObject[]): Set<SeenCell> {
  const pointers = objects.flatMap((holder) => pointersOf(holder).map((cell) => ({ holder, cell })));
  const claim = ({ holder, cell }: (typeof pointers)[number]): number => {
    if (cell.content.holds !== 'raw') return cell.content.holds === 'weak' ? 0 : 4;
    const owns = cell.field && roleOfLink(program, cell.field).owns;
    const { kind } = holder.type ?? {};
    if (owns === false || cell.content.isInterior || kind === 'reference' || kind === 'view' || kind === 'iterator') return 0;
    return owns ? 3 : cell.label === '' ? 1 : 2;
  };
  return new Set(
    objects.flatMap((target) => {
      const claims = pointers.filter(({ cell }) => cell.content.to === target.id);
      const [best] = claims.toSorted((a, b) => claim(b) - claim(a));
      const isOurs = target.kind === 'heap' && target.fate !== 'escaped';
      const needed = isOurs ? 1 : target.kind === 'heap' || target.kind === 'given' ? 3 : Infinity;
      return best && claim(best) >= needed ? [best.cell] : [];
    }),
  );
}

function titleOf({ kind, name, type }: SeenObject): string {
  const typeName = type && type.kind !== 'void' && (type.kind !== 'unknown' || type.name) ? describeType(type) : undefined;
  if (kind === 'variable') return name || 'a temporary';
  return kind === 'global' ? name || 'a literal' : (typeName ?? 'memory');
}

function noteOf(object: SeenObject, objects: readonly SeenObject[]): string | undefined {
  const { id, kind, fate } = object;
  if (fate === 'gone') return kind === 'variable' ? 'ended' : 'freed';
  const count = objects.flatMap(pointersOf).filter(({ content }) => content.to === id && content.holds === 'shared').length;
  if (fate === 'lost') return count > 0 ? `lost, count ${count}` : 'lost';
  const isOpen = kind === 'given' || fate === 'escaped';
  if (count > 0) return isOpen ? `count ${count} or more` : `count ${count}`;
  return kind === 'given' ? 'was there' : fate === 'escaped' ? 'handed on' : kind === 'global' ? 'static' : undefined;
}

function stateOf({ kind, fate }: SeenObject): Box['state'] {
  return fate === 'gone' ? 'freed' : fate === 'lost' ? 'lost' : kind === 'given' || fate === 'escaped' ? 'unknown' : 'live';
}

function shortened(rows: readonly Row[]): Row[] {
  return rows.length > MAX_ROWS ? [...rows.slice(0, MAX_ROWS - 1), { label: `${rows.length - MAX_ROWS + 1} more` }] : [...rows];
}

export function boxesOf(program: Program, objects: readonly SeenObject[]): Box[] {
  const owners = rawOwnersIn(program, objects);
  const byId = new Map(objects.map((object) => [object.id, object]));
  const rowOf = (cell: SeenCell, holder: SeenObject): Row => {
    const { label, field, content } = cell;
    if (content.kind !== 'pointer') return { label, value: content.kind === 'number' ? String(content.value) : VALUES[content.kind] };
    const dangles = content.isStale || (byId.get(content.to)?.fate === 'gone' && content.holds !== 'weak');
    const relation = dangles ? 'dangles' : (SMART_RELATIONS[content.holds] ?? (owners.has(cell) ? 'owns' : 'observes'));
    const course = field ? roleOfLink(program, field).course : 'down';
    const isOnlyWay = course === 'down' && holder.cells.every((other) => other === cell || other.content.kind === 'number');
    return { label, arrow: { to: content.to, relation, course: isOnlyWay ? 'across' : course } };
  };
  const targets = new Set(objects.flatMap(pointersOf).map(({ content }) => content.to));
  const saysSomething = ({ id, kind, cells }: SeenObject): boolean =>
    kind === 'heap' || targets.has(id) || cells.some(({ content }) => content.kind !== 'number');
  return objects.filter(saysSomething).map((object) => {
    const hidden = object.cells.filter(({ content }) => content.kind === 'number').slice(MAX_NUMBERS);
    return {
      id: object.id,
      area: object.kind === 'variable' || object.kind === 'global' ? 'stack' : 'heap',
      title: titleOf(object),
      state: stateOf(object),
      note: noteOf(object, objects),
      rows: shortened(object.cells.filter((cell) => !hidden.includes(cell)).map((cell) => rowOf(cell, object))),
      place: object.site,
    };
  });
}
