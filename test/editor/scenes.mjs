// What the extension host cannot see: real keys, rendered hovers, and the inside of the webview. All in Restricted Mode.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withWorkbench } from './code-server/workbench.mjs';
import { root } from './sandbox.mjs';

const VIEWPORT = { width: 1000, height: 592 };
const PATIENCE_MS = 60_000;
/** The editor drops a request for hovers or actions when diagnostics arrive, so a key may need pressing again. */
const ATTEMPTS = 10;
const ATTEMPT_MS = 4000;

const TOUR = readFileSync(join(root, 'examples/tour.cpp'), 'utf8');
const lineOf = (text, source = TOUR) => source.split('\n').findIndex((line) => line.includes(text)) + 1;
const problems = (page, count) => page.locator(`.tab .tab-label[aria-label*="${count} problems"]`).waitFor();
export const webviewOf = (page) => page.frameLocator('iframe.webview').frameLocator('#active-frame');

const SETTINGS = {
  'security.workspace.trust.startupPrompt': 'never', 'security.workspace.trust.banner': 'never',
  'workbench.colorTheme': 'Default Dark Modern', 'window.autoDetectColorScheme': true,
  'workbench.preferredDarkColorTheme': 'Default Dark Modern', 'workbench.preferredLightColorTheme': 'Default Light Modern',
  'editor.fontFamily': 'DejaVu Sans Mono', 'editor.fontSize': 13, 'editor.lineHeight': 20, 'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false, 'editor.occurrencesHighlight': 'off', 'editor.cursorBlinking': 'solid', 'editor.hover.above': false,
  'editor.scrollbar.vertical': 'hidden', 'editor.matchBrackets': 'never', 'editor.quickSuggestions': { other: 'off' }, 'breadcrumbs.enabled': false, 'workbench.activityBar.location': 'hidden',
};

class Stage {
  constructor(page, pictures) {
    this.page = page;
    this.pictures = pictures;
  }

  async until(locator, act) {
    for (let attempt = 1; ; attempt++) {
      await this.page.keyboard.press('Escape');
      await act();
      try {
        return await locator.waitFor({ timeout: ATTEMPT_MS });
      } catch (error) {
        if (attempt === ATTEMPTS) throw error;
      }
    }
  }

  async command(title) {
    const row = this.page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first();
    await this.until(row, async () => {
      await this.page.keyboard.press('F1');
      await this.page.keyboard.insertText(title);
    });
    await row.click();
    // Or the pointer would light up whatever lay under the list.
    await this.page.mouse.move(0, 0);
  }

  async goTo(text, source = TOUR) {
    const line = lineOf(text, source);
    const column = source.split('\n')[line - 1].indexOf(text) + 1;
    await this.page.keyboard.press('Control+G');
    await this.page.keyboard.insertText(`${line}:${column}`);
    await this.page.keyboard.press('Enter');
    await this.page.locator('.statusbar-item', { hasText: `Ln ${line}, Col ${column}` }).waitFor();
  }

  async picture(name, height) {
    if (!this.pictures) return;
    const box = await this.page.locator('.part.editor').boundingBox();
    await this.page.screenshot({ path: join(this.pictures, `${name}.png`), clip: { ...box, height: height ?? box.height }, animations: 'disabled' });
  }
}

const SCENES = {
  async 'a typed leak gets a squiggle in an untrusted folder'(page, stage) {
    await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
    await stage.command('View: Toggle Primary Side Bar Visibility');
    await stage.goTo('return false');
    await problems(page, 2);
    await page.keyboard.type('return false;');
    await problems(page, 3);
  },

  async 'its hover explains it, and links to the rule'(page, stage) {
    await stage.goTo('false;');
    const hover = page.locator('.monaco-hover', { hasText: 'More about memory-leak' });
    await stage.until(hover, () => stage.command('Show or Focus Hover'));
    await stage.picture('hover', 455);
    await hover.getByText('More about memory-leak').click();
    await webviewOf(page).getByRole('heading', { name: 'memory-leak' }).waitFor();
    await page.locator('.tab', { hasText: 'Preview memory-leak.md' }).getByRole('button', { name: 'Close' }).click();
  },

  async "a line in a pointer's story goes there"(page, stage) {
    await stage.goTo('buf = ');
    const link = page.locator('.monaco-hover a', { hasText: `line ${lineOf('delete[] buf')}` });
    await stage.until(link, () => stage.command('Show or Focus Hover'));
    await stage.picture('story', 355);
    await link.click();
    await page.locator('.statusbar-item', { hasText: `Ln ${lineOf('delete[] buf')},` }).waitFor();
  },

  async 'the quick fix owns the array'(page, stage) {
    await stage.goTo('false;');
    await stage.until(page.locator('.action-widget .monaco-list-row.focused', { hasText: 'make_unique<char[]>' }), () => page.keyboard.press('Control+.'));
    await stage.picture('quick-fix', 455);
    await page.keyboard.press('Enter');
    await page.locator('.view-line', { hasText: /make_unique<char\[\]>\(size\)/ }).waitFor();
    await problems(page, 2);
    await page.keyboard.press('Control+Z');
    await problems(page, 3);
  },

  async 'the class view marks the cycle, follows the theme, and goes to the source'(page, stage) {
    await stage.goTo('Parent {');
    await stage.command('ownlint: Show Ownership Graph');
    const graph = webviewOf(page);
    await graph.locator('main .edge.cycle').nth(1).waitFor({ state: 'attached' });
    assert.match(await graph.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content'), /^default-src 'none'; script-src 'nonce-/);
    const inks = new Set();
    for (const scheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme: scheme });
      await graph.locator(`body.vscode-${scheme}`).waitFor();
      inks.add(await graph.locator('.name').first().evaluate((name) => globalThis.getComputedStyle(name).fill));
      await stage.picture(`graph-${scheme}`);
    }
    assert.equal(inks.size, 2);
    await graph.getByRole('link', { name: 'Parent, class' }).click();
    await page.locator('.statusbar-item', { hasText: '(6 selected)' }).waitFor();
  },

  async "the preview's own button applies a modernisation"(page, stage) {
    await stage.command('View: Close Editors in Other Groups');
    await stage.command('ownlint: Modernise File');
    await page.locator('.editor-actions').getByRole('button', { name: 'Apply Modernisation' }).click();
    await page.locator('.tab', { hasText: 'modernised' }).waitFor({ state: 'detached' });
    await problems(page, 2);
  },

  async "the extension's page has no broken picture"(page, stage) {
    await stage.command('View: Show Extensions');
    await page.locator('.extension-list-item', { hasText: 'ownlint' }).first().click();
    const readme = webviewOf(page);
    await readme.getByRole('heading', { name: 'Documentation' }).waitFor({ state: 'attached' });
    const broken = (images) => images.filter((image) => image.complete && image.naturalWidth === 0).map((image) => image.alt);
    assert.deepEqual(await readme.locator('img').evaluateAll(broken), []);
    assert.deepEqual(await page.locator('.extension-editor img.icon').evaluateAll(broken), []);
  },
};

/** With `pictures`, saves screenshots in that folder. */
export function playScenes(createProfile, pictures) {
  return playAll(createProfile, pictures, { name: 'tour', text: TOUR.replace('return false;', ''), viewport: VIEWPORT, scenes: SCENES });
}

/** Opens one source file in a profile of its own, and plays the scenes in it. */
export async function playAll(createProfile, pictures, { name, text, viewport, scenes }) {
  const profile = createProfile(`${name}-scenes`, SETTINGS);
  const openFile = profile.write(`${name}/${name}.cpp`, text);
  const pageOptions = { viewport, colorScheme: 'dark', deviceScaleFactor: pictures ? 1.5 : 1 };
  await withWorkbench(profile, { trusted: false, page: pageOptions }, async ({ page, open }) => {
    page.setDefaultTimeout(PATIENCE_MS);
    await open({ folder: join(profile.folder, name) }, { openFile });
    await page.locator('.view-line', { hasText: '#include' }).first().waitFor();
    for (const [title, play] of Object.entries(scenes)) {
      try {
        await play(page, new Stage(page, pictures));
        console.log(`  ✔ ${title}`);
      } catch (error) {
        const path = join(root, '.cache/failed-scene.png');
        await page.screenshot({ path });
        throw new Error(`Failed: ${title}. See ${path}`, { cause: error });
      }
    }
  });
}
