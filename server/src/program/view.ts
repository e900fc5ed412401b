import type { ParsedFile } from '../syntax/tree';
import { isSameList, type Dependencies } from './memo';
import { tableOf } from './symbol-tables';
import { joinPath, type ClassInfo, type Entity, type Entry } from './symbols';

const NONE: readonly never[] = [];

/** A class that is defined by a qualified name may leave out the namespaces that a using-directive opens. */
function denotes({ scope, declaration }: ClassInfo, path: string): boolean {
  return scope.path === path || ((declaration.name?.parts.length ?? 0) > 1 && path.endsWith(`::${scope.path}`));
}

/** Everything one file can see: itself and what it includes. Each answer is remembered by itself, so that an edit changes few. */
export class View {
  readonly named: (name: string) => readonly Entry[];
  readonly expandNamespaceAlias: (name: string) => string;
  /** The class that a forward declaration stands for. */
  readonly definitionOf: (declared: ClassInfo) => ClassInfo | undefined;
  private readonly isDeclared: (name: string) => boolean;
  private readonly found: (question: string) => readonly Entity[];
  private readonly namespaces: (view: View) => readonly string[];

  constructor(
    readonly files: readonly ParsedFile[],
    dependencies: Dependencies,
  ) {
    const held = files.map(tableOf);
    this.named = dependencies.perName({
      input: 'structure',
      isSame: isSameList,
      compute(name) {
        let entries: readonly Entry[] = NONE;
        for (const table of held) {
          const found = table.current.entries.get(name);
          if (found) entries = entries === NONE ? found : entries.concat(found);
        }
        return entries;
      },
    });
    this.isDeclared = dependencies.perName({ compute: (name) => this.named(name).length > 0 });
    this.found = dependencies.perName({ compute: (question) => this.search(question.split('\n')), isSame: isSameList });
    this.definitionOf = dependencies.memoize(({ name, scope }) =>
      this.named(name)
        .map(({ entity }) => entity)
        .find((entity): entity is ClassInfo => entity.kind === 'class' && !!entity.declaration.definition && denotes(entity, scope.path)),
    );
    this.expandNamespaceAlias = dependencies.perName({
      input: 'structure',
      compute: (name) => held.find(({ current }) => current.namespaceAliases.has(name))?.current.namespaceAliases.get(name) ?? name,
    });
    this.namespaces = dependencies.memoize(
      () => [...new Set(held.flatMap(({ current }) => current.usedNamespaces))],
      isSameList,
      'structure',
    );
  }

  get usedNamespaces(): readonly string[] {
    return this.namespaces(this);
  }

  /** What `qualifier::name` denotes among the members of namespaces, when it is written in the scope with the path `from`. */
  lookUp(name: string, qualifier: string, from: string): readonly Entity[] {
    return this.isDeclared(name) ? this.found(`${name}\n${qualifier}\n${from}`) : NONE;
  }

  private search([name = '', qualifier = '', from = '']: readonly string[]): Entity[] {
    const entries = this.named(name);
    const within = (matches: (parent: string) => boolean): Entity[] =>
      entries.filter(({ parent }) => matches(parent)).map(({ entity }) => entity);
    for (let path = from; ; path = path.slice(0, Math.max(0, path.lastIndexOf('::')))) {
      const wanted = joinPath(path, qualifier);
      const found = within((parent) => parent === wanted);
      if (found.length > 0) return found;
      if (path === '') break;
    }
    const used = this.usedNamespaces.map((namespace) => joinPath(namespace, qualifier));
    return within((parent) => used.some((namespace) => parent === namespace || parent.endsWith(`::${namespace}`)));
  }
}
