import { html } from './dom';
import { drawGraph } from './graph';
import { Player } from './memory/player';
import type { FromWebview, ToWebview } from './messages';

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

const editor = acquireVsCodeApi();
const player = new Player((message) => editor.postMessage(message));

window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
  if (data.kind === 'step') return player.step(data.by);
  if (data.kind === 'film') return player.show(data.film, data.lines);
  player.close();
  if (data.kind === 'graph') drawGraph(data.graph, (location) => editor.postMessage({ kind: 'reveal', location }));
  else document.body.replaceChildren(html('p', {}, 'Put the cursor in a function or class that holds pointers.'));
});

window.addEventListener('keydown', (event) => {
  const by = event.key === 'ArrowRight' ? 1 : event.key === 'ArrowLeft' ? -1 : undefined;
  if (!by || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || !player.isOpen) return;
  event.preventDefault();
  player.step(by);
});

editor.postMessage({ kind: 'ready' });
