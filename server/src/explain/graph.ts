/** The owners and observers of a function or a class, as a graph. */
import { bodiesOf } from '../contracts/users';
import type { Life, Link } from '../engine/facts';
import type { ClassInfo } from '../program/symbols';
import { withoutReference } from '../program/types';
import type { Context } from '../rules/rule';
import type { ParsedFile, Span } from '../syntax/tree';
import { memberRolesOf } from './classes';
import type { GraphEdge, GraphNode, OwnershipGraph } from './explanation';
import { holdingOf, pointeeName, relationOf } from './holding';
import { classAround, functionAround } from './locate';
import { roleOfMember } from './members';
import { allocatedType, allocationOf, holdersOf, isRealLeak, ownsRaw, ringsIn, sceneOf, spelledPath, type Scene } from './scene';

/** Past this many classes the picture is too dense to read, so the farther ones are drawn without their members. */
const MAX_CLASSES_OPENED = 8;

/** A function's later pointers are left out: nobody can read more, and laying them out takes long. */
const MAX_VARIABLES_DRAWN = 200;

class Drawing {
  private readonly nodes = new Map<unknown, GraphNode>();
  private readonly edges = new Map<string, GraphEdge>();

  node(key: unknown, node: Omit<GraphNode, 'id'>): string {
    const drawn = this.nodes.get(key) ?? { id: `n${this.nodes.size}`, ...node };
    this.nodes.set(key, drawn);
    return drawn.id;
  }

  edge(edge: GraphEdge): void {
    this.edges.set([edge.from, edge.to, edge.label].join(' '), edge);
  }

  finish(title: string): OwnershipGraph | undefined {
    return this.nodes.size > 0 ? { title, nodes: [...this.nodes.values()], edges: [...this.edges.values()] } : undefined;
  }
}

/** The function around the offset; its class when the function has no pointers, or the offset is in no function. */
export function graphAt(context: Context, file: ParsedFile, offset: number): OwnershipGraph | undefined {
  const { program } = context;
  const fn = functionAround(program, file, offset);
  const scene = fn && sceneOf(context, fn);
  const info = fn ? program.ownerOf(fn) : classAround(program, file, offset);
  return (scene && functionGraph(scene)) ?? (info && classGraph(context, info, file));
}

function objectLabel(scene: Scene, life: Life): string {
  const { origin } = life;
  const [holder] = holdersOf(scene, life);
  const holding = holder && holdingOf(holder.type);
  switch (origin.kind) {
    case 'allocation':
      return allocatedType(scene, origin.allocation, holding?.pointer.to).replace(/^void$/, 'memory');
    case 'input':
      return origin.path === '$result' ? 'the result' : `*${spelledPath(origin.path)}`;
    case 'local':
      return origin.name || 'a temporary';
    case 'static':
      return origin.name || 'static memory';
    case 'unknown':
      return (holding && pointeeName(holding)) ?? 'memory';
  }
}

function objectSpan(scene: Scene, life: Life): Span {
  const { origin } = life;
  if (origin.kind === 'allocation') return origin.allocation.place.site;
  return 'site' in origin ? origin.site : (holdersOf(scene, life)[0]?.nameSpan ?? scene.fn.declaration.name);
}

function reaches(links: readonly Link[], from: Life, to: Life): boolean {
  const reached = new Set([from]);
  for (const life of reached) for (const link of links) if (link.from === life) reached.add(link.to);
  return reached.has(to);
}

function functionGraph(scene: Scene): OwnershipGraph | undefined {
  const { story, fn } = scene;
  if (!story) return undefined;
  // Links are gathered over the whole run, so a ring among them counts only if the engine saw it stay closed.
  const ringMembers = new Set(
    ringsIn(scene, [fn])
      .flat()
      .map(({ memberName }) => memberName),
  );
  const suspects = story.links.filter(({ holds, member }) => holds === 'shared' && ringMembers.has(member.replace(/\[\]$/, '')));
  const ring = suspects.filter((link) => reaches(suspects, link.to, link.from));
  const drawing = new Drawing();
  const object = (life: Life): string =>
    drawing.node(life.origin.kind === 'local' ? life.origin.site : life, {
      label: objectLabel(scene, life),
      kind: life.origin.kind === 'local' ? 'variable' : 'object',
      span: objectSpan(scene, life),
      leaks: life.events.some((event) => isRealLeak(scene, life, event)) || ring.some(({ to }) => to === life),
    });
  for (const [local, lives] of [...story.targets].slice(0, MAX_VARIABLES_DRAWN)) {
    const type = withoutReference(local.type);
    for (const life of local.name === '' ? [] : lives) {
      const from = drawing.node(local.nameSpan, { label: local.name, kind: 'variable', span: local.nameSpan, leaks: false });
      const relation = type.kind === 'smart' ? relationOf(type) : ownsRaw(scene, local, life) ? 'owns' : 'observes';
      drawing.edge({ from, to: object(life), relation, inCycle: false });
    }
  }
  for (const life of story.lives) if (allocationOf(life)) object(life);
  for (const link of story.links) {
    const label = link.member.replace(/^\[\]$/, 'element') || undefined;
    drawing.edge({
      from: object(link.from),
      to: object(link.to),
      relation: linkRelation(scene, link),
      label,
      inCycle: ring.includes(link),
    });
  }
  return drawing.finish(`${scene.program.qualifiedName(fn)}()`);
}

function linkRelation(scene: Scene, { holds, from, to, member }: Link): GraphEdge['relation'] {
  if (holds !== 'raw') return holds === 'unique' ? 'owns' : holds === 'shared' ? 'shares' : 'observes';
  const { origin } = from;
  const type =
    origin.kind === 'local' ? scene.bound.locals.find(({ nameSpan }) => nameSpan === origin.site)?.type : allocationOf(from)?.type;
  const info = type?.kind === 'class' ? type.info : origin.kind === 'input' && origin.path === 'this' ? scene.bound.owner : undefined;
  const field = info?.fields.find(({ name }) => name === member.replace(/\[\]$/, ''));
  // What the function allocates and no variable answers for is owned by whatever it is stored in.
  return (field && roleOfMember(scene, field)?.relation) ?? (allocationOf(to) && holdersOf(scene, to).length === 0 ? 'owns' : 'observes');
}

function classGraph(context: Context, root: ClassInfo, file: ParsedFile): OwnershipGraph | undefined {
  const { program } = context;
  if (memberRolesOf(context, root).length === 0) return undefined;
  // Types that could form a ring are fine; only one that some function closes is marked.
  const nearby = [file, ...program.implementationsOf(file)].flatMap((source) => program.symbolsOf(source).bodies);
  const ring = new Set(
    ringsIn(context, [...nearby, ...bodiesOf(program, root)])
      .flat()
      .map(({ field }) => field),
  );
  const drawing = new Drawing();
  const classNode = (info: ClassInfo): string =>
    drawing.node(info, { label: info.name, kind: 'class', span: info.declaration.name ?? info.declaration, leaks: false });
  const opened = new Set([root]);
  for (const info of opened) {
    const from = classNode(info);
    for (const { field, holding, relation, leaks, pointee } of memberRolesOf(context, info)) {
      const type = program.names.completed(holding.pointer.to, file);
      const target = type.kind === 'class' && !leaks ? type.info : undefined;
      if (target && opened.size < MAX_CLASSES_OPENED && relation !== undefined && relation !== 'observes') opened.add(target);
      const to = target
        ? classNode(target)
        : drawing.node(field, { label: pointee ?? pointeeName(holding) ?? 'memory', kind: 'member', span: field.variable.nameSpan, leaks });
      const label = `${field.name}${holding.within ? '[]' : ''}${relation ? '' : ' (owner unknown)'}`;
      drawing.edge({ from, to, relation: relation ?? 'observes', label, inCycle: ring.has(field) });
    }
  }
  return drawing.finish(root.scope.path);
}
