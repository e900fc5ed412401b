/** The code by which a copy constructor duplicates what one member owns. */
import { initialValues } from '../../flow/uses/roles';
import type { Use } from '../../flow/uses/use';
import { holdsPointers, roleOf, specialMemberOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { FieldInfo } from '../../program/symbols';
import { describeType, pointeeOf, UNKNOWN, type Type } from '../../program/types';
import { callOf, fieldOf, localOf, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Context } from '../../rules/rule';
import { textOf, withoutCasts } from '../../syntax/walk';
import { valuesOf } from '../code/holders';
import { referencesToField, type Reference } from '../code/references';
import { isNull } from '../code/site';
import { declaredPointee } from '../ownership/declarations';
import { declarationOf } from '../ownership/member-class';
import { fillingLoop } from '../repairs/delete-elements';
import type { Edits } from '../text/edits';
import { addInclude } from '../text/includes';
import { indented } from '../text/layout';
import { memberSize } from './member-size';
import { structureBehind, type HeldStructure } from './member-structure';
import { isNodePointer, listLinkOf, type Shape } from './shape';
import { linkNamedBy } from './stores';

export interface Duplicate {
  /** The member's initialiser. */
  value: string;
  /** The statements that finish the copy. */
  fill: string[];
  /** A function that those call. */
  helper?: string[];
  /** The other members that point into the duplicate, and that `fill` sets. */
  observers?: FieldInfo[];
}

export function isPlainValue(program: Program, type: Type): boolean {
  return (
    type.kind === 'scalar' ||
    // A template's element must be copyable only where the copy is used.
    (type.kind === 'unknown' && type.isParameter === true) ||
    (type.kind === 'container' && isPlainValue(program, type.element)) ||
    (type.kind === 'class' &&
      !holdsPointers(program, type) &&
      type.info.methods.every(({ name }) => name !== 'operator=' && !name.startsWith('~')) &&
      type.info.declaration.bases.length === 0 &&
      type.info.fields.every((field) => isPlainValue(program, program.fieldType(field))))
  );
}

/** The allocations that the member is given, through any local that carries one. */
function allocationsFor(context: Context, field: FieldInfo): Reference[] | undefined {
  const references = referencesToField(context, field);
  const [user] = references ? [...references.uses, ...references.initializers] : [];
  const values = references && user && valuesOf(user.site, references);
  return values
    ?.filter(({ site, expression }) => !isNull(expression) && fieldOf(site, expression) !== field)
    .map(({ site, expression }) => {
      const { variable, role } = localOf(site, expression) ?? {};
      return { site, expression: withoutCasts((variable && role === 'variable' && initialValues(variable)[0]) || expression) };
    });
}

/** The one way in which all of them are spelled; where they differ, the constructors' way, since growing keeps to that. */
function agreed<Way>(allocations: readonly Reference[], wayOf: (allocation: Reference) => Way | undefined): Way | undefined {
  const first = allocations.filter(({ site }) => roleOf(site.program, site.bound.fn) === 'constructor');
  const ways = (first.length > 0 ? first : allocations).map(wayOf);
  return new Set(ways.map((way) => JSON.stringify(way))).size === 1 ? ways[0] : undefined;
}

/** `n` of the `new T[n]` that the member, or each of its elements, is given. */
function countOf(allocations: readonly Reference[], field: FieldInfo, source: string): string | undefined {
  return agreed(allocations, ({ site, expression }) =>
    expression.kind === 'new' && expression.size ? memberSize(site, expression.size, field, source) : undefined,
  );
}

/** Whether the array is always made to take a text, with `strcpy`. */
function holdsText(allocations: readonly Reference[], field: FieldInfo): boolean {
  const copiesText = (use: Use): boolean =>
    use.kind === 'passed' && use.index === 0 && use.call?.kind === 'external' && use.call.name === 'strcpy';
  return (
    allocations.some(({ site }) => site.uses.ofField(field).some(copiesText)) &&
    allocations.every(({ site, expression }) => {
      const size = expression.kind === 'new' ? expression.size : undefined;
      return (
        size !== undefined && (size.kind === 'literal' ? size.value === 1 : /strlen/.test(textOf(site.bound.content.block) + textOf(size)))
      );
    })
  );
}

/** The rows of `T** cells`, each made by `cells[i] = new T[n]`. */
export function rowAllocations(context: Context, field: FieldInfo): Reference[] {
  return (referencesToField(context, field)?.uses ?? []).flatMap(({ site, expression }) => {
    const use = useOf(site, expression);
    const store = use.kind === 'index' ? useOf(site, use.by) : undefined;
    return store?.kind === 'assigned' && !isNull(store.by.value) ? { site, expression: store.by.value } : [];
  });
}

function duplicateRows(context: Context, field: FieldInfo, source: string, rowType: string, rows: string): Duplicate | undefined {
  const [from, to] = [source + field.name, field.name];
  const allocations = rowAllocations(context, field);
  const columns = allocations.every(({ site, expression }) => fillingLoop(site, expression))
    ? countOf(allocations, field, source)
    : undefined;
  const row = [`${to}[i] = new ${rowType.replace(/\s*\*$/, '')}[${columns}];`, `std::copy_n(${from}[i], ${columns}, ${to}[i]);`];
  const loop = [`for (std::size_t i = 0; ${from} && i < static_cast<std::size_t>(${rows}); ++i) {`, ...indented(row), '}'];
  return columns ? { value: `${from} ? new ${rowType}[${rows}] : nullptr`, fill: loop } : undefined;
}

function duplicateArray(
  edits: Edits,
  context: Context,
  field: FieldInfo,
  source: string,
  allocations: readonly Reference[],
  type: string,
): Duplicate | undefined {
  const { program } = context;
  const from = source + field.name;
  const element = pointeeOf(program.fieldType(field)) ?? UNKNOWN;
  const count = countOf(allocations, field, source);
  const { file } = field.owner.scope;
  if (!count) {
    addInclude(edits, program, file, 'cstring');
    const text = {
      value: `${from} ? new char[std::strlen(${from}) + 1] : nullptr`,
      fill: [`if (${from}) std::strcpy(${field.name}, ${from});`],
    };
    return type === 'char' && holdsText(allocations, field) ? text : undefined;
  }
  addInclude(edits, program, file, 'algorithm');
  if (element.kind === 'pointer') return isPlainValue(program, element.to) ? duplicateRows(context, field, source, type, count) : undefined;
  const fill = [`if (${from}) std::copy_n(${from}, ${count}, ${field.name});`];
  return isPlainValue(program, element) ? { value: `${from} ? new ${type}[${count}] : nullptr`, fill } : undefined;
}

function duplicateList({ shape, head, observers, type }: HeldStructure, link: FieldInfo, source: string): Duplicate | undefined {
  const [[back, anotherBack], [tail, anotherTail]] = [shape.observing, observers];
  if (anotherBack || anotherTail || (tail && !isTail(shape, tail))) return undefined;
  const own = ({ name }: FieldInfo): string => (/^(last|copy|node)$/.test(name) ? `this->${name}` : name);
  const step = [
    `${type}* copy = new ${type}(*node);`,
    ...(back ? [`copy->${back.name} = last;`] : []),
    `if (last) last->${link.name} = copy;`,
    `else ${own(head)} = copy;`,
    'last = copy;',
  ];
  const loop = [`for (const ${type}* node = ${source}${head.name}; node; node = node->${link.name}) {`, ...indented(step), '}'];
  return { value: 'nullptr', fill: [`${type}* last = nullptr;`, ...loop, ...(tail ? [`${own(tail)} = last;`] : [])], observers };
}

/** Whether nodes are appended behind the member. */
export function isTail({ sites, owning }: Shape, field: FieldInfo): boolean {
  const isAppendedTo = (site: Site, use: Use): boolean =>
    use.kind === 'arrow' &&
    linkNamedBy(site, use.by, owning) !== undefined &&
    [useOf(site, use.by)].some((store) => store.kind === 'assigned' && !isNull(store.by.value));
  return sites.some((site) => site.uses.ofField(field).some((use) => isAppendedTo(site, use)));
}

function duplicateStructure(context: Context, held: HeldStructure, source: string): Duplicate | undefined {
  const { program } = context;
  const { shape, head, observers, type } = held;
  const { info, owning, observing } = shape;
  const isCopyable =
    !specialMemberOf(program, info, 'copy-constructor') &&
    info.fields.every((field) => [...owning, ...observing].includes(field) || isPlainValue(program, program.fieldType(field)));
  if (!isCopyable || !shape.isPlain || shape.deallocator !== 'delete' || !isNodePointer(program.fieldType(head), info)) return undefined;
  const link = listLinkOf(program, shape);
  if (link) return duplicateList(held, link, source);
  if (observing.length > 0 || observers.length > 0 || head.owner.members.has('copyTree')) return undefined;
  const children = owning.map((each) => {
    const held = program.fieldType(each);
    if (held.kind === 'pointer') return `copy->${each.name} = copyTree(node->${each.name});`;
    const child = held.kind === 'container' && held.isMap ? 'child.second' : 'child';
    return `for (auto& child : copy->${each.name}) ${child} = copyTree(${child});`;
  });
  const body = ['if (!node) return nullptr;', `${type}* copy = new ${type}(*node);`, ...children, 'return copy;'];
  return {
    value: `copyTree(${source}${head.name})`,
    fill: [],
    helper: [`static ${type}* copyTree(const ${type}* node) {`, ...indented(body), '}'],
  };
}

/** `source` goes before the original's members. Nothing unless every value that the member is given is made in one way. */
export function duplicateOf(edits: Edits, context: Context, field: FieldInfo, source: string): Duplicate | undefined {
  const { program } = context;
  const held = structureBehind(context, field);
  if (held) return held.head === field ? duplicateStructure(context, held, source) : undefined;
  const pointer = program.fieldType(field);
  const allocations = allocationsFor(context, field);
  const declaration = declarationOf(field);
  const type = declaration && declaredPointee(declaration, field.variable);
  if (!allocations || !type || pointer.kind !== 'pointer' || pointer.toConst) return undefined;
  const from = source + field.name;
  const kinds = new Set(
    allocations.map(({ site, expression }) => {
      const call = callOf(site, expression);
      const isExact = expression.kind === 'new' && describeType(typeOf(site, expression)) === describeType(pointer);
      return isExact
        ? expression.isArray
          ? 'array'
          : 'object'
        : call?.kind === 'external' && site.file === field.owner.scope.file
          ? call.name
          : '';
    }),
  );
  const [kind] = kinds.size === 1 ? kinds : [];
  if (kind === 'array') return duplicateArray(edits, context, field, source, allocations, type);
  const value =
    kind === 'strdup' ? `strdup(${from})` : kind === 'object' && isPlainValue(program, pointer.to) ? `new ${type}(*${from})` : undefined;
  return value ? { value: `${from} ? ${value} : nullptr`, fill: [] } : undefined;
}
