// Takes the pictures in docs/images from the real editor: node test/editor/screenshots.mjs [--dist DIR]
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { prepareCodeServer } from './code-server/workbench.mjs';
import { root, withPackage } from './sandbox.mjs';
import { playScenes } from './scenes.mjs';

const { values } = parseArgs({ options: { dist: { type: 'string', default: join(root, 'dist') } } });
if (prepareCodeServer()) await withPackage(values.dist, (createProfile) => playScenes(createProfile, join(root, 'docs/images')));
else process.exitCode = 1;
