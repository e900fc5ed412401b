import type { ParsedFile } from '../syntax/tree';
import type { Entry, SymbolTable } from './symbols';

/** Everything one file can see: itself and what it includes. */
export class View {
  readonly usedNamespaces: readonly string[];
  private readonly byName = new Map<string, Entry[]>();

  constructor(
    readonly files: readonly ParsedFile[],
    readonly tables: readonly SymbolTable[],
  ) {
    this.usedNamespaces = [...new Set(tables.flatMap((table) => table.usedNamespaces))];
  }

  named(name: string): readonly Entry[] {
    let entries = this.byName.get(name);
    if (!entries) {
      entries = [];
      for (const table of this.tables) {
        const found = table.entries.get(name);
        if (found) entries = entries.concat(found);
      }
      this.byName.set(name, entries);
    }
    return entries;
  }

  expandNamespaceAlias(name: string): string {
    for (const table of this.tables) {
      const target = table.namespaceAliases.get(name);
      if (target) return target;
    }
    return name;
  }
}
