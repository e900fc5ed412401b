import { decide, type Assumptions } from './conditions';
import { continuesConditional, isInclude, macroNameOf, opensConditional, type Directive } from './directives';
import { Macro } from './macros';
import { NEVER_EXPANDED, STAND_IN_MACROS } from './stand-in-macros';

/** The macros as a file's own directives leave them; null for one that it undefines. */
export type Definitions = ReadonlyMap<string, Macro | null>;

export interface Surroundings {
  /** The host's defines and `__cplusplus`. */
  configured: ReadonlyMap<string, Macro>;
  /** What the forced includes bring. */
  preamble: readonly Definitions[];
  /** What an `#include` brings, those that come later winning. */
  imports(directive: Directive): Iterable<Definitions>;
  /** Every name that is a macro anywhere. It spares all searching for an ordinary identifier. */
  macroNames: Set<string>;
}

/** A macro from the directive at `index` on. */
interface Change {
  index: number;
  macro: Macro | null;
}

/** `undecided` text is left out only because of what is assumed about macros out of view. */
export type Activity = 'active' | 'undecided' | 'excluded';

interface OpenConditional {
  outer: Activity;
  taken: boolean;
  /** A branch was taken that no assumption could have left out. */
  settled: boolean;
}

/** One choice of a file's `#if` branches, and the macros at each point of it. Positions are indices of directives. */
export class Reading {
  /** For each directive, the text that follows it. */
  readonly activity: Activity[] = [];
  readonly definitions = new Map<string, Macro | null>();
  /** The indices of the active `#include`s. */
  readonly includes: number[] = [];
  /** What those brought, with the index of the directive that did. */
  readonly imported = new Map<Definitions, number>();
  private readonly ownChanges = new Map<string, Change[]>();
  private readonly importedChanges = new Map<string, Change[]>();

  constructor(
    readonly directives: readonly Directive[],
    private readonly surroundings: Surroundings,
    assumptions: Assumptions = new Map(),
  ) {
    const open: OpenConditional[] = [];
    let current: Activity = 'active';
    this.take(surroundings.preamble, -1);
    directives.forEach((directive, index) => {
      if (opensConditional(directive)) open.push({ outer: current, taken: false, settled: false });
      const innermost = open.at(-1);
      if (innermost && (opensConditional(directive) || continuesConditional(directive))) {
        current = this.enterBranch(innermost, directive, index, assumptions);
      } else if (directive.name === 'endif') {
        current = open.pop()?.outer ?? current;
      } else if (current === 'active') {
        this.obey(directive, index);
      }
      this.activity.push(current);
    });
  }

  /** What is known of a macro before the directive at `position`: null when it has been undefined. */
  knownAt(name: string, position: number): Macro | null | undefined {
    const { configured, macroNames } = this.surroundings;
    if (!macroNames.has(name)) return undefined;
    const isEarlier = ({ index }: Change): boolean => index < position;
    const own = this.ownChanges.get(name)?.findLast(isEarlier);
    return own ? own.macro : (configured.get(name) ?? this.changesFromImports(name).findLast(isEarlier)?.macro);
  }

  /** The macro to expand in code that stands before the directive at `position`. */
  macroAt(name: string, position: number): Macro | undefined {
    if (!this.surroundings.macroNames.has(name)) return undefined;
    const macro = this.knownAt(name, position) ?? STAND_IN_MACROS.get(name);
    return macro && !NEVER_EXPANDED.has(name) ? macro : undefined;
  }

  /** The same choices and macros, for the same directives at other offsets. */
  over(directives: readonly Directive[]): Reading {
    return Object.assign(new Reading([], this.surroundings), this, { directives });
  }

  /** The first directive from `index` on that active text follows. */
  resumption(index: number): number {
    const found = this.activity.indexOf('active', index);
    return found < 0 ? this.directives.length : found;
  }

  private enterBranch(conditional: OpenConditional, directive: Directive, index: number, assumptions: Assumptions): Activity {
    if (conditional.outer === 'excluded' || conditional.settled) return 'excluded';
    const { holds, unknowns } = decide(directive, (name) => this.knownAt(name, index), assumptions);
    if (!holds) return unknowns.length > 0 ? 'undecided' : 'excluded';
    conditional.settled = unknowns.length === 0;
    if (conditional.taken) return 'undecided';
    conditional.taken = true;
    return conditional.outer;
  }

  private obey(directive: Directive, index: number): void {
    if (directive.name === 'define' || directive.name === 'undef') {
      const name = macroNameOf(directive);
      const macro = directive.name === 'define' ? new Macro(directive.argument) : null;
      const changes = this.ownChanges.get(name) ?? [];
      changes.push({ index, macro });
      this.ownChanges.set(name, changes);
      this.definitions.set(name, macro);
      this.surroundings.macroNames.add(name);
    } else if (isInclude(directive)) {
      this.includes.push(index);
      this.take(this.surroundings.imports(directive), index);
    }
  }

  private take(imports: Iterable<Definitions>, index: number): void {
    for (const definitions of imports) {
      if (definitions.size > 0 && !this.imported.has(definitions)) this.imported.set(definitions, index);
    }
    this.importedChanges.clear();
  }

  private changesFromImports(name: string): Change[] {
    let changes = this.importedChanges.get(name);
    if (!changes) {
      changes = [];
      for (const [definitions, index] of this.imported) {
        const macro = definitions.get(name);
        if (macro !== undefined) changes.push({ index, macro });
      }
      this.importedChanges.set(name, changes);
    }
    return changes;
  }
}
