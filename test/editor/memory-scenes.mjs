// The picture of the memory, driven with real keys.
import assert from 'node:assert/strict';
import { playAll, webviewOf } from './scenes.mjs';

const SOURCE = `#include <memory>
#include <string>
struct Node { int value; Node* next; };

void list() {
    Node* head = new Node{1, nullptr};
    head->next = new Node{3, nullptr};
    Node* added = new Node{2, nullptr};
    added->next = head->next;
    head->next = added;
    added->next = nullptr;
    head->next = nullptr;
    delete added;
    delete head;
}

struct Tree { int key; Tree *lo, *hi; };
void add(Tree*& at, int key) {
    if (!at) at = new Tree{key, nullptr, nullptr};
    else if (key < at->key) add(at->lo, key);
    else add(at->hi, key);
}
Tree* tree() {
    Tree* root = nullptr;
    add(root, 10); add(root, 5); add(root, 15); add(root, 2);
    add(root, 7); add(root, 12); add(root, 18); add(root, 1);
    add(root, 3); add(root, 6); add(root, 8); add(root, 11);
    add(root, 13); add(root, 16); add(root, 19); add(root, 4);
    add(root, 9); add(root, 14); add(root, 17); add(root, 20);
    return root;
}

void twice(bool early) {
    int* cell = new int(7);
    if (early)
        delete cell;
    delete cell; // again
}

char dangling() {
    std::string_view view;
    {
        std::string text = "some words";
        view = text;
    }
    return view[0];
}

struct Pal { std::shared_ptr<Pal> other; };
void ring() {
    auto ann = std::make_shared<Pal>();
    auto bob = std::make_shared<Pal>();
    ann->other = bob;
    bob->other = ann;
}
`;

const box = (page, name) => webviewOf(page).getByRole('link', { name }).first();
const caption = (page, text) => webviewOf(page).getByRole('status').filter({ hasText: text }).waitFor();

/** The boxes that overlap another, and the arrows that pass through one. */
function clashes(picture) {
  const boxes = [...picture.querySelectorAll('.box rect')].map((rect) => rect.getBoundingClientRect());
  const isInside = ({ x, y }, { left, right, top, bottom }) => left + 2 < x && x < right - 2 && top + 2 < y && y < bottom - 2;
  const overlapping = boxes.filter((a) => boxes.some((b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom));
  const crossing = [...picture.querySelectorAll('.arrow path')].filter((path) => {
    const points = Array.from({ length: path.getTotalLength() / 4 }, (_, index) => path.getPointAtLength(4 * index).matrixTransform(path.getScreenCTM()));
    return points.some((point) => boxes.some((each) => isInside(point, each)));
  });
  return overlapping.length + crossing.length;
}

async function inBothThemes(page, stage, name) {
  assert.equal(await webviewOf(page).locator('svg.memory').evaluate(clashes), 0);
  for (const scheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme: scheme });
    await webviewOf(page).locator(`body.vscode-${scheme}`).waitFor();
    await stage.picture(`${name}-${scheme}`);
  }
}

const scenes = {
  async 'a list is stepped through, and its nodes keep their places'(page, stage) {
    await stage.command('View: Toggle Primary Side Bar Visibility');
    await stage.goTo('added->next = head', SOURCE);
    await stage.command('ownlint: Show Ownership Graph');
    await caption(page, 'Before line 9');
    const place = await box(page, /value is 3/).getAttribute('transform');
    for (const line of [10, 11, 12]) {
      await page.keyboard.press('F10');
      await caption(page, `Before line ${line}`);
    }
    assert.equal(await box(page, /lost: value is 3/).getAttribute('transform'), place);
    await inBothThemes(page, stage, 'memory');
    await page.keyboard.press('Alt+F10');
    await caption(page, 'Before line 11');
  },

  async 'the picture follows the cursor to a tree of twenty'(page, stage) {
    await stage.goTo('return root', SOURCE);
    await box(page, /key is 20/).waitFor({ state: 'attached' });
    assert.equal(await webviewOf(page).locator('.box.heap').count(), 20);
    await inBothThemes(page, stage, 'memory-tree');
  },

  async 'a view dangles'(page, stage) {
    await stage.goTo('return view', SOURCE);
    await box(page, 'view, on the stack: dangles at text').waitFor();
    await inBothThemes(page, stage, 'memory-view');
  },

  async 'a ring of shared pointers is lost when its function ends'(page, stage) {
    await stage.goTo('bob->other = ann', SOURCE);
    await box(page, /count 2/).waitFor();
    await page.keyboard.press('F10');
    await box(page, /lost, count 1/).waitFor();
    await inBothThemes(page, stage, 'memory-ring');
  },

  async 'the lifetime of a pointer is shaded'(page, stage) {
    await stage.goTo('cell = new', SOURCE);
    await stage.command('ownlint: Toggle Lifetime Shading');
    const isMarked = () => [...globalThis.document.querySelectorAll('.view-line span')]
      .some((span) => globalThis.getComputedStyle(span, '::after').content.includes('used after'));
    await page.waitForFunction(isMarked);
    await stage.picture('lifetime');
    await stage.command('ownlint: Toggle Lifetime Shading');
  },

  async '"Show me" steps to a double free'(page, stage) {
    await stage.goTo('delete cell; // again', SOURCE);
    const link = page.locator('.monaco-hover a', { hasText: 'Show me' });
    await stage.until(link, () => stage.command('Show or Focus Hover'));
    await link.click();
    await caption(page, 'Step 1 of 3');
    await webviewOf(page).getByRole('button', { name: 'Next' }).press('Enter');
    await caption(page, 'freed here');
    await page.keyboard.press('ArrowRight');
    await caption(page, 'freed twice');
    await box(page, /dangles at int/).waitFor();
    await inBothThemes(page, stage, 'memory-double-free');
  },
};

export function playMemoryScenes(createProfile, pictures) {
  return playAll(createProfile, pictures, { name: 'memory', text: SOURCE, viewport: { width: 1280, height: 680 }, scenes });
}
