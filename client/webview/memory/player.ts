/** Shows a film one moment at a time, with the controls that step through it. */
import type { Location } from 'vscode-languageserver';
import type { Film, Moment } from '../../../server/src/explain/pictures/picture';
import { html } from '../dom';
import type { FromWebview } from '../messages';
import { drawLegend, drawMemory } from './drawing';
import { CELL, layOut, type Layout } from './layout';

/** Room is kept for this many boxes of the moments before and after. More would leave the picture full of gaps. */
const SPARE_BOXES = 6;

/** A picture that is too wide shrinks this far, and then scrolls. */
const MIN_SCALE = 0.75;

export class Player {
  private film: Film<Location> | undefined;
  private lines: Record<number, string> = {};
  private current = 0;
  private stop = 0;
  /** The moments that were stepped through, so that a step back undoes a step on even where paths have merged. */
  private visited: number[] = [];
  private laidOut: { layout: Layout; moments: Set<number> } | undefined;

  private readonly title = html('h1', {});
  private readonly back = html('button', { title: 'Previous (Left Arrow)' }, 'Previous');
  private readonly on = html('button', { title: 'Next (Right Arrow)' }, 'Next');
  private readonly paths = html('select', { 'aria-label': 'Path' });
  private readonly caption = html('p', { class: 'caption-line', role: 'status' });
  private readonly picture = html('main', {});
  private readonly footer = html('footer', {});

  constructor(private readonly tell: (message: FromWebview) => void) {
    this.back.addEventListener('click', () => this.step(-1));
    this.on.addEventListener('click', () => this.step(1));
    this.paths.addEventListener('change', () => {
      this.current = Number(this.paths.value);
      this.visited = [];
      this.draw(false);
    });
    window.addEventListener('resize', () => {
      this.laidOut = undefined;
      this.draw(false);
    });
  }

  get isOpen(): boolean {
    return this.film !== undefined;
  }

  show(film: Film<Location>, lines: Record<number, string>): void {
    const chosen = this.film?.title === film.title ? this.film.moments[this.current]?.path : undefined;
    const samePath = film.moments[film.start]?.alternatives.find((index) => chosen && film.moments[index]?.path === chosen);
    // The cursor has only moved, so the boxes stay where they are.
    if (JSON.stringify(film.moments) !== JSON.stringify(this.film?.moments)) this.laidOut = undefined;
    if (!this.film)
      document.body.replaceChildren(
        html('header', {}, this.title, this.back, this.on, this.paths),
        this.caption,
        this.picture,
        this.footer,
      );
    this.film = film;
    this.lines = lines;
    this.current = film.tour.length > 0 ? film.start : (samePath ?? film.start);
    this.stop = 0;
    this.visited = [];
    this.draw(film.tour.length > 0);
  }

  close(): void {
    this.film = undefined;
  }

  step(by: 1 | -1): void {
    const target = this.targetOf(by);
    if (target === undefined) return;
    if (by > 0) this.visited.push(this.current);
    else this.visited.pop();
    this.stop += by;
    this.current = target;
    this.draw(true);
  }

  private targetOf(by: 1 | -1): number | undefined {
    const { tour = [], moments = [] } = this.film ?? {};
    if (tour.length > 0) return tour[this.stop + by]?.moment;
    return by > 0 ? moments[this.current]?.next : (this.visited.at(-1) ?? moments[this.current]?.previous);
  }

  /** As many moments on either side of this one as there is room for, in their order. */
  private momentsAround({ moments }: Film<Location>): number[] {
    const idsAt = (index: number): number[] => moments[index]?.boxes.map(({ id }) => id) ?? [];
    const chosen = [this.current];
    let ids = new Set(idsAt(this.current));
    const room = ids.size + SPARE_BOXES;
    for (const way of ['next', 'previous'] satisfies (keyof Moment)[]) {
      for (let index = moments[this.current]?.[way]; index !== undefined && !chosen.includes(index); index = moments[index]?.[way]) {
        const grown = new Set([...ids, ...idsAt(index)]);
        if (grown.size > room) break;
        ids = grown;
        chosen.push(index);
      }
    }
    return chosen.sort((a, b) => a - b);
  }

  private layoutFor(film: Film<Location>): Layout {
    if (!this.laidOut?.moments.has(this.current)) {
      const around = this.momentsAround(film);
      const boxes = around.map((index) => film.moments[index]?.boxes ?? []);
      this.laidOut = { layout: layOut(boxes, this.picture.clientWidth / CELL), moments: new Set(around) };
    }
    return this.laidOut.layout;
  }

  private captionFor({ tour }: Film<Location>, { place, isExit }: Moment<Location>): (Element | string)[] {
    const stop = tour[this.stop];
    const { line } = (stop?.place ?? place).range.start;
    if (stop) return [html('strong', {}, `Step ${this.stop + 1} of ${tour.length}, line ${line + 1}: `), stop.message];
    return [html('strong', {}, `${isExit ? 'After' : 'Before'} line ${line + 1}: `), html('code', {}, this.lines[line] ?? '')];
  }

  private draw(isStep: boolean): void {
    const { film } = this;
    const moment = film?.moments[this.current];
    if (!film || !moment) return;
    this.title.textContent = film.title;
    // A button that is really disabled would drop the keyboard's focus.
    this.back.ariaDisabled = String(this.targetOf(-1) === undefined);
    this.on.ariaDisabled = String(this.targetOf(1) === undefined);
    this.paths.replaceChildren(...moment.alternatives.map((index) => html('option', { value: index }, film.moments[index]?.path ?? '')));
    this.paths.value = String(this.current);
    this.paths.hidden = moment.path === '' || film.tour.length > 0;
    this.caption.replaceChildren(...this.captionFor(film, moment));

    const layout = this.layoutFor(film);
    const drawn = drawMemory(moment.boxes, layout, (location) => this.tell({ kind: 'reveal', location }));
    const width = layout.width * CELL;
    drawn.setAttribute('width', String(Math.max(MIN_SCALE * width, Math.min(width, this.picture.clientWidth))));
    this.picture.replaceChildren(drawn);
    this.footer.replaceChildren(drawLegend(moment.boxes), film.caveat ?? '');
    this.tell({ kind: 'shown', location: film.tour[this.stop]?.place ?? moment.place, isStep });
  }
}
