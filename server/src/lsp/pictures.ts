/** Puts the spans of a film and of a lifetime into the protocol's terms. */
import type { Location, Range } from 'vscode-languageserver';
import type { ObjectLifetime } from '../explain/explanation';
import type { Film } from '../explain/pictures/picture';
import type { Span } from '../syntax/tree';
import type { Documents } from './documents';

export function placeFilm({ moments, tour, ...film }: Film, documents: Documents): Film<Location> {
  return {
    ...film,
    moments: moments.map((moment) => ({
      ...moment,
      place: documents.locationOf(moment.place),
      boxes: moment.boxes.map((box) => ({ ...box, place: box.place && documents.locationOf(box.place) })),
    })),
    tour: tour.map((stop) => ({ ...stop, place: documents.locationOf(stop.place) })),
  };
}

export function placeLifetime({ alive, moved, freed, usedAfter }: ObjectLifetime, documents: Documents): ObjectLifetime<Range> {
  const rangesOf = (spans: readonly Span[]): Range[] => [...new Set(spans)].map((span) => documents.rangeOf(span));
  return { alive: rangesOf(alive), moved: rangesOf(moved), freed: rangesOf(freed), usedAfter: rangesOf(usedAfter) };
}
