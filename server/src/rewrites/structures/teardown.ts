/** The code that frees every node of a structure, through the links that own. A list is never freed by recursion. */
import type { Deallocator } from '../../engine/facts';
import { isSameField } from '../../flow/uses/table';
import type { Use } from '../../flow/uses/use';
import { constructorsOf } from '../../program/classes';
import { ownType } from '../../program/names';
import type { Program } from '../../program/program';
import type { ClassInfo, FieldInfo } from '../../program/symbols';
import { mappedType, pointerTo, type Type } from '../../program/types';
import { siteOf, useOf, type Site } from '../../rules/advice/site';
import type { Context } from '../../rules/rule';
import type { ParsedFile } from '../../syntax/tree';
import { textOf, withoutCasts } from '../../syntax/walk';
import type { Reference } from '../code/references';
import { releaseStatement } from '../code/releases';
import { initialiseField } from '../repairs/initialise';
import type { Edits } from '../text/edits';
import { addInclude } from '../text/includes';
import { indented } from '../text/layout';
import { stdName } from '../text/library-names';
import { isNodePointer, listLinkOf, nodeAllocations, type Shape } from './shape';

/** `type` spells the node's class where the code will stand. */
export interface TeardownWriter {
  edits: Edits;
  program: Program;
  file: ParsedFile;
  shape: Shape;
  type: string;
}

function freeing({ edits, program, file, shape }: TeardownWriter, node: string): string[] {
  const release = (deallocator: Deallocator, code: string, type: Type): string =>
    releaseStatement(edits, { program, file }, deallocator, code, type);
  return [
    ...shape.payload.map(({ field, deallocator }) => release(deallocator, `${node}->${field.name}`, program.fieldType(field))),
    release(shape.deallocator, node, pointerTo(ownType(shape.info))),
  ];
}

/** Runs `act` on each node that the links of `node` own. */
function forEachChild({ edits, program, shape }: TeardownWriter, act: (child: string) => string): string[] {
  return shape.owning.map((link) => {
    const type = program.fieldType(link);
    const element = type.kind === 'array' ? type.of : type.kind === 'container' && type.family !== 'adaptor' ? mappedType(type) : undefined;
    if (isNodePointer(type, shape.info)) return act(`node->${link.name}`);
    if (!element || !isNodePointer(element, shape.info)) edits.refuse();
    return type.kind === 'container' && type.isMap && type.family !== 'qt'
      ? `for (const auto& entry : node->${link.name}) ${act('entry.second')}`
      : `for (auto* child : node->${link.name}) ${act('child')}`;
  });
}

/** Empties a plain list through the variable that holds its first node. */
export function listLoop(teardown: TeardownWriter, head: string, link: FieldInfo): string[] {
  const next = head === 'rest' ? 'next' : 'rest';
  return [
    `while (${head}) {`,
    ...indented([`${teardown.type}* ${next} = ${head}->${link.name};`, ...freeing(teardown, head), `${head} = ${next};`]),
    '}',
  ];
}

/** The body of a function that frees a plain structure from `node`. */
function plainTeardown(teardown: TeardownWriter, self: string): string[] {
  const link = listLinkOf(teardown.program, teardown.shape);
  if (link) return listLoop(teardown, 'node', link);
  return ['if (!node) return;', ...forEachChild(teardown, (child) => `${self}(${child});`), ...freeing(teardown, 'node')];
}

/** The type of the list of nodes that `carefulTeardown` starts from. */
function pendingType({ edits, program, file, type }: TeardownWriter, offset: number): string {
  addInclude(edits, program, file, 'vector');
  return `${stdName(program, file, offset, 'vector')}<${type}*>`;
}

/** The body of a function that frees all that `pending` leads to, each node once, though they form rings or share nodes. */
function carefulTeardown(teardown: TeardownWriter, offset: number): string[] {
  const { edits, program, file, type } = teardown;
  const release = freeing(teardown, 'node');
  addInclude(edits, program, file, 'unordered_set');
  return [
    `${stdName(program, file, offset, 'unordered_set')}<${type}*> nodes;`,
    'while (!pending.empty()) {',
    ...indented([
      `${type}* node = pending.back();`,
      'pending.pop_back();',
      'if (!node || !nodes.insert(node).second) continue;',
      ...forEachChild(teardown, (child) => `pending.push_back(${child});`),
    ]),
    '}',
    ...(release.length > 1
      ? [`for (${type}* node : nodes) {`, ...indented(release), '}']
      : [`for (${type}* node : nodes) ${release.join('')}`]),
  ];
}

/** A function that frees a structure. With `isCareful` it takes a list of nodes, and without it the first one. */
export function teardownFunction(teardown: TeardownWriter, name: string, isCareful: boolean, offset: number): string[] {
  const body = isCareful ? carefulTeardown(teardown, offset) : plainTeardown(teardown, name);
  return [
    `static void ${name}(${isCareful ? `${pendingType(teardown, offset)} pending` : `${teardown.type}* node`}) {`,
    ...indented(body),
    '}',
  ];
}

/** Whether the code gives the member a value, itself, element by element or through `memset` and its like. */
export function setsMember(site: Site, field: FieldInfo): boolean {
  const sets = (use: Use): boolean =>
    use.kind === 'assigned' || use.kind === 'passed' || use.kind === 'iterated' || (use.kind === 'index' && sets(useOf(site, use.by)));
  const isInitialised = [...site.bound.initialized.values()].some((target) => 'field' in target && isSameField(target.field, field));
  return isInitialised || site.uses.ofField(field).some(sets);
}

/** Makes sure that each pointer that the teardown reads has a value in every node. */
export function initialiseLinks(edits: Edits, context: Context, { info, owning, payload, sites, deallocator }: Shape): void {
  const constructors = constructorsOf(info).flatMap((constructor) => siteOf(context, constructor) ?? []);
  for (const field of [...owning, ...payload.map((part) => part.field)]) {
    const isSetAt = ({ site, expression }: Reference): boolean => {
      const made = withoutCasts(expression);
      const isZeroed = made.kind === 'new' ? made.args !== undefined && constructors.length === 0 : /calloc/.test(textOf(made));
      const isConstructed = made.kind === 'new' && constructors.length > 0 && constructors.every((each) => setsMember(each, field));
      return isZeroed || isConstructed || setsMember(site, field) || (made.kind === 'new' && field.variable.initializer !== undefined);
    };
    if (context.program.fieldType(field).kind === 'container' || nodeAllocations(sites, info).every(isSetAt)) continue;
    if (deallocator === 'delete') initialiseField(edits, context, field);
    else edits.refuse();
  }
}

/** Whether code outside the node's class, in `user` or in no class, may read its links and free it. */
export function isOpenTo({ info, owning, payload }: Shape, user: ClassInfo | undefined): boolean {
  const isFriend = info.declaration.definition?.members.some(
    ({ declaration }) => declaration.kind === 'friend-class' && declaration.name === user?.name,
  );
  return isFriend === true || [...owning, ...payload.map(({ field }) => field)].every(({ access }) => access === 'public');
}
