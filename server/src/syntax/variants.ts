/** Plans the other readings of a file: assumptions that reach the code which the main reading leaves out. */

import { decide, usualValueOf, type Assumptions } from './conditions';
import { continuesConditional, opensConditional } from './directives';
import { MAX_VARIANTS } from './limits';
import { Reading, type Surroundings } from './reading';

/** Assignments tried for one condition: every way to change up to two of a dozen macros, and more for fewer. */
const MAX_ATTEMPTS = 300;
/** Conditions evaluated for one file. Real headers need a few hundred; a generated one must not take seconds. */
const MAX_DECISIONS = 20_000;

/** What must be true and false of the conditions for a region to be read, innermost first. */
interface Requirement {
  index: number;
  holds: boolean;
  outer: Requirement | undefined;
}

function requirementsOf({ directives }: Reading): (Requirement | undefined)[] {
  const open: Requirement[] = [];
  return directives.map((directive, index) => {
    if (opensConditional(directive)) {
      open.push({ index, holds: true, outer: open.at(-1) });
    } else if (continuesConditional(directive)) {
      const previous = open.pop();
      if (previous) open.push({ index, holds: true, outer: { ...previous, holds: false } });
    } else if (directive.name === 'endif') {
      open.pop();
    }
    return open.at(-1);
  });
}

class Planner {
  private decisions = 0;

  constructor(private readonly main: Reading) {}

  /** Adds to the assumptions without changing any; undefined when that cannot meet the requirement. */
  meet(requirement: Requirement | undefined, assumptions: Assumptions): Assumptions | undefined {
    const chain = [];
    for (let link = requirement; link && this.decisions++ < MAX_DECISIONS; link = link.outer) chain.push(link);
    return chain.reduceRight<Assumptions | undefined>((met, link) => met && this.meetOne(link, met), assumptions);
  }

  private meetOne({ index, holds }: Requirement, assumptions: Assumptions): Assumptions | undefined {
    const directive = this.main.directives[index];
    if (!directive) return undefined;
    const mentioned = (directive.argument.match(/\b(?:0x[\da-f]+|\d+)/gi) ?? []).map(Number);
    const values = new Set([1, undefined, Number.MAX_SAFE_INTEGER, ...mentioned]);
    const attempts = [assumptions];
    for (const attempt of attempts) {
      if (this.decisions++ > MAX_DECISIONS) break;
      const verdict = decide(directive, (name) => this.main.knownAt(name, index), attempt);
      const free = verdict.unknowns.filter((name) => !attempt.has(name));
      if (verdict.holds === holds) return new Map([...attempt, ...free.map((name) => [name, usualValueOf(name)] as const)]);
      for (const name of free) {
        for (const value of values) if (attempts.length < MAX_ATTEMPTS) attempts.push(new Map(attempt).set(name, value));
      }
    }
    return undefined;
  }
}

export function otherReadings(main: Reading, surroundings: Surroundings): Reading[] {
  let unread = main.directives.flatMap(({ precedesCode }, index) => (precedesCode && main.activity[index] === 'undecided' ? [index] : []));
  if (unread.length === 0) return [];
  const requirements = requirementsOf(main);
  const planner = new Planner(main);
  const readings: Reading[] = [];
  while (unread.length > 0 && readings.length < MAX_VARIANTS) {
    let assumptions: Assumptions = new Map();
    const aims = new Set<number>();
    for (const index of unread) {
      const extended = planner.meet(requirements[index], assumptions);
      if (!extended) continue;
      assumptions = extended;
      aims.add(index);
    }
    if (aims.size === 0) break;
    const reading = new Reading(main.directives, surroundings, assumptions);
    if (unread.some((index) => reading.activity[index] === 'active')) readings.push(reading);
    unread = unread.filter((index) => !aims.has(index) && reading.activity[index] !== 'active');
  }
  return readings;
}
