import type { ParsedFile } from '../syntax/tree';
import { isSameList, type Dependencies } from './memo';
import { tableOf } from './symbol-tables';
import type { Entry } from './symbols';

const NONE: readonly Entry[] = [];

/** Everything one file can see: itself and what it includes. Each answer is an input of its own, so an edit touches few. */
export class View {
  readonly named: (name: string) => readonly Entry[];
  readonly expandNamespaceAlias: (name: string) => string;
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
        let entries = NONE;
        for (const table of held) {
          const found = table.current.entries.get(name);
          if (found) entries = entries === NONE ? found : entries.concat(found);
        }
        return entries;
      },
    });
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
}
