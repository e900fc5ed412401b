// Takes the pictures in docs/images from the real editor: node test/editor/screenshots.mjs [--dist DIR]
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { prepareCodeServer } from './code-server/workbench.mjs';
import { playMemoryScenes } from './memory-scenes.mjs';
import { root, withPackage } from './sandbox.mjs';
import { playScenes } from './scenes.mjs';

const { values } = parseArgs({ options: { dist: { type: 'string', default: join(root, 'dist') } } });
const pictures = join(root, 'docs/images');
const playBoth = async (createProfile) => {
  await playScenes(createProfile, pictures);
  await playMemoryScenes(createProfile, pictures);
};
if (prepareCodeServer()) await withPackage(values.dist, playBoth);
else process.exitCode = 1;
