/**
 * Every naming convention that the analysis knows. One applies only to a name whose definition is out of view, and can only
 * withdraw a finding. docs/libraries.md is generated from this table.
 */
import { wordsInName } from './words';

export interface Convention {
  /** What kind of name it is about. */
  of: string;
  /** What is assumed of such a name. */
  means: string;
  /**
   * Comma-separated sequences of whole words, in which `*` stands for any words or none. A word in capitals matches only
   * capitals, and one in small letters matches in any case.
   */
  phrases?: string;
  /** Space-separated prefixes, which a capital letter must follow. */
  prefixes?: string;
  /** Any name in capitals fits. */
  inCapitals?: boolean;
}

export const CONVENTIONS = {
  assertion: {
    of: 'function or macro',
    means: 'Its first argument holds from there on',
    phrases: '* assert, * CHECK, * DCHECK, * QCHECK, * PCHECK, * VERIFY, * REQUIRE, * ASSERT TRUE, * ASSERT X, expects, ensures',
  },
  branchHint: {
    of: 'function or macro',
    means: 'It gives back its first argument',
    phrases: '* likely, * unlikely, * builtin expect, * predict true, * predict false',
  },
  mayNotReturn: {
    of: 'function called last in a branch',
    means: 'The branch may never go on',
    phrases: `* fatal *, * die *, * panic *, * abort *, * throw *, * raise *, * exit *, * quit *, * fail *, * failed *, * failure *, * error *,
      * errorf *, * unreachable *, * unreached *, * notreached *, * usage *, * bail *, * bailout *, * longjmp *, * crash *`,
  },
  log: {
    of: 'macro whose first argument is `FATAL`, `QFATAL` or `DFATAL`',
    means: 'It ends the program; with `DFATAL`, it may',
    phrases: '* LOG *, * DLOG *, * PLOG *, * VLOG *, * SYSLOG *',
  },
  fatalMessage: { of: 'class', means: 'Its destructor ends the program', phrases: 'log * fatal, * fatal * log *, * fatal * message *' },
  cleanupAttribute: {
    of: 'macro on a variable',
    means: 'The variable is freed when its scope ends',
    phrases: '* cleanup *, * autofree *, * auto free *, g auto, g autoptr',
  },
  constant: { of: 'value', means: 'It never changes', phrases: 'npos', prefixes: 'k', inCapitals: true },
  referenceAlias: {
    of: 'type',
    means: 'It may be a reference, so a variable of this type is not known to be an object of its own',
    phrases: '* reference *, * ref *, * cref *',
  },
  onlyCompares: {
    of: 'function or method',
    means: 'It may be given a pointer to what is gone, as it only compares it',
    phrases: '* erase *, * remove *, * contains *, * count *, * find *, * index *, * unregister *',
    inCapitals: true,
  },
  statusClass: {
    of: 'class',
    means: 'Its value is fixed when it is made, so the tests of it that follow may depend on each other',
    phrases: '* status *, * result *, * error *, * optional *, * expected *',
  },
  givesItselfAway: {
    of: 'method',
    means: 'Its object frees itself, or finds an owner',
    phrases: `delete *, destroy *, dispose *, release *, autorelease *, unref *, deref *, decref *, dec ref *, drop *, kill *, free *,
      set parent *, setparent *, wrap *, attach *, register *, add to *, insert into *, detach *, start *, schedule *, post *, submit *,
      queue *, show *, spawn *, launch *, ref, add ref *, addref *, retain *, commit suicide *`,
  },
  success: {
    of: 'static method that makes a status, or method that tests one',
    means: 'The status reports success',
    phrases: 'ok, okay, success, succeeded, good, is ok, is okay, is success, is good, ok status, success status, no error',
  },
  failure: {
    of: 'static method that makes a status',
    means: 'The status reports a failure',
    phrases: `* err *, * error *, * fail *, * failed *, * failure *, * invalid *, * not found *, * not supported *, * corrupt *,
      * corruption *, * bad *, * aborted *, * cancelled *, * canceled *, * timeout *, * timed out *`,
  },
  ownedElsewhere: {
    of: 'class or base class',
    means: 'A parent, a count or a framework frees its objects',
    phrases: `* object wrap, * async worker, c wnd, c frame wnd, c view, referenced, ref counted *, i unknown, TH 1 *, TH 2 *, TH 3 *,
      t canvas *, t tree *, t graph *`,
    prefixes: 'Q K wx Fl_ vtk G4',
  },
} satisfies Record<string, Convention>;

export type ConventionName = keyof typeof CONVENTIONS;

const CAPITALS = /^[A-Z][A-Z0-9_]+$/;

export function phrasesOf({ phrases }: Convention): string[][] {
  return phrases?.split(',').map((phrase) => phrase.trim().split(/\s+/)) ?? [];
}

function wordPattern(word: string): string {
  if (word === '*') return '(?:\\S+ )*';
  return `${word.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`)} `;
}

function matcherOf(convention: Convention): (name: string) => boolean {
  const alternatives = phrasesOf(convention).map((phrase) => phrase.map(wordPattern).join(''));
  const phrases = new RegExp(`^(?:${alternatives.join('|')})$`);
  const prefixes = convention.prefixes?.split(' ') ?? [];
  return (name) =>
    (convention.inCapitals === true && CAPITALS.test(name)) ||
    prefixes.some((prefix) => name.startsWith(prefix) && /[A-Z]/.test(name.charAt(prefix.length))) ||
    phrases.test(`${wordsInName(name).join(' ')} `);
}

const MATCHERS = new Map(Object.entries(CONVENTIONS).map(([key, convention]) => [key, matcherOf(convention)]));

/** `name` is unqualified. The caller makes sure that its definition is out of view. */
export function followsConvention(convention: ConventionName, name: string): boolean {
  return MATCHERS.get(convention)?.(name) ?? false;
}
