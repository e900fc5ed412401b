/** Each file's symbols. A declaration that outlives an edit keeps its symbols, and with them all that is known about it. */
import type { ParsedFile } from '../syntax/tree';
import { cached } from './memo';
import { collectSymbols, type Entity, type Entry, type SymbolTable } from './symbols';

class FileSymbols {
  private declarations: ParsedFile['declarations'];
  private table: SymbolTable;

  constructor(private readonly file: ParsedFile) {
    this.declarations = file.declarations;
    this.table = collectSymbols(file);
  }

  get current(): SymbolTable {
    if (this.declarations !== this.file.declarations) {
      this.declarations = this.file.declarations;
      this.table = withEarlierSymbols(collectSymbols(this.file), this.table);
    }
    return this.table;
  }
}

export const tableOf = cached((file: ParsedFile) => new FileSymbols(file));

function syntaxOf(entity: Entity): object {
  switch (entity.kind) {
    case 'field':
    case 'global':
      return entity.variable;
    case 'using':
      return entity.name;
    case 'enumerator':
      return entity.syntax ?? entity;
    default:
      return entity.declaration;
  }
}

/** Gives, for an item, the one among `earlier` that stands for the same syntax. */
function twinAmong<Item>(earlier: readonly Item[], keyOf: (item: Item) => object): (item: Item) => Item {
  const known = new Map(earlier.map((item) => [keyOf(item), item]));
  return (item) => known.get(keyOf(item)) ?? item;
}

function withEarlierSymbols(fresh: SymbolTable, earlier: SymbolTable): SymbolTable {
  const entry = twinAmong([...earlier.entries.values()].flat(), ({ entity }: Entry) => syntaxOf(entity));
  const fn = twinAmong([...earlier.bodies, ...[...earlier.definitions.values()].flat()], syntaxOf);
  const mapped = <Item>(lists: Map<string, Item[]>, twin: (item: Item) => Item): Map<string, Item[]> =>
    new Map([...lists].map(([name, items]) => [name, items.map(twin)]));
  return {
    ...fresh,
    entries: mapped(fresh.entries, entry),
    definitions: mapped(fresh.definitions, fn),
    bodies: fresh.bodies.map(fn),
    classes: fresh.classes.map(twinAmong(earlier.classes, syntaxOf)),
  };
}
