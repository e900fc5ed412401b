// Scores one labelled program: a bug gives one finding of its rule on or through a marked line, and correct code gives none.
import { placeOf, project } from '../check';
import { mapFiles } from '../steadiness/cases';

const MARK = /\s*\/\/ expect: ([\w-]+).*/;

export function marksOf(files) {
  return Object.entries(files).flatMap(([name, text]) => text.split('\n').flatMap((line, index) => {
    const [, rule] = MARK.exec(line) ?? [];
    return rule ? [{ place: `${name}:${index + 1}`, rule }] : [];
  }));
}

/** `outside.cc` stands for code out of view, and a header with no extension for a library's. */
export function inView(files) {
  return Object.fromEntries(Object.entries(files).filter(([name]) => !/(^|\/)outside\.cc$|^include\/[^.]*$/.test(name)));
}

export function findingsOf(files, options) {
  return project(mapFiles(files, (text) => text.replace(new RegExp(MARK, 'g'), '')), options).findings();
}

/** What is wrong with the findings, if anything is. */
export function shortfallOf(files, options) {
  const marks = marksOf(files);
  const findings = findingsOf(files, options);
  const isMarked = ({ rule, span, trace }) => marks.some((mark) => mark.rule === rule)
    && [span, ...trace.map((step) => step.span)].some((place) => marks.some((mark) => mark.place === placeOf(place)));
  const isRight = marks.length === 0 ? findings.length === 0 : findings.length === 1 && isMarked(findings[0]);
  return isRight ? undefined : findings.map(({ span, rule, message }) => `${placeOf(span)} ${rule}: ${message}`).join('\n') || 'missed';
}
