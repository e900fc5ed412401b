/** Makes elements. Strings become text nodes, so the user's names stay inert. */

type Attributes = Record<string, string | number>;

function filled<Made extends Element>(element: Made, attributes: Attributes, children: (Element | string)[]): Made {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes,
  ...children: (Element | string)[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes,
  ...children: (Element | string)[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

/** A marker takes no colour from its line, so each colour needs one of its own. */
export function arrowhead(tone: string, size: number): SVGMarkerElement {
  const shape = { markerUnits: 'userSpaceOnUse', markerWidth: size, markerHeight: size, refX: size - 1, refY: size / 2, orient: 'auto' };
  return svg('marker', { id: tone, class: tone, ...shape }, svg('path', { d: `M0,0 L${size},${size / 2} L0,${size} z` }));
}

/** Like a link, for the mouse and the keyboard. */
export function onActivate(element: SVGElement, act: () => void): void {
  element.addEventListener('click', act);
  element.addEventListener('keydown', ({ key }) => key === 'Enter' && act());
}
