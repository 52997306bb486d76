// How the tests start Chrome and Deno with a real WebGPU device.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { sharedDevice } from '../../src/gpu/device.js';
import { adapterName, isSoftware } from '../../src/gpu/identity.js';
import { unpackCarrier } from '../../src/gpu/swiftshader.js';

const QUIET = ['--disable-background-networking', '--disable-quic', '--disable-component-update', '--disable-sync'];

const DEBIAN_CHROMIUM = '/usr/bin/chromium';

/** CHROME_PATH, or the distribution's Chromium. Without one, Linux gets a copy from npm, and others their installed Chrome. */
export async function chromeLaunchOptions({ webgpu = true } = {}) {
  const args = webgpu ? [...QUIET, '--enable-unsafe-webgpu'] : QUIET;
  const executablePath = process.env.CHROME_PATH || (existsSync(DEBIAN_CHROMIUM) && DEBIAN_CHROMIUM);
  if (executablePath) return { args, executablePath };
  const folder = await unpackCarrier(['chromium.br', 'swiftshader.tar.br']);
  if (!folder) return { args, channel: 'chrome' };
  // A bare system lacks NSS, which the carrier also holds.
  const libraries = await unpackCarrier(['al2023.tar.br']);
  return { args, executablePath: `${folder}/chromium`, env: { ...process.env, LD_LIBRARY_PATH: libraries } };
}

/** The command that runs Deno. It gets SwiftShader wherever Node has had to fall back on it. */
export async function denoCommand() {
  const device = await sharedDevice();
  const fallback = isSoftware(device) && /swiftshader/i.test(adapterName(device));
  const folder = fallback ? await unpackCarrier(['swiftshader.tar.br']) : undefined;
  const driver = folder && { LD_LIBRARY_PATH: folder, VK_ICD_FILENAMES: `${folder}/vk_swiftshader_icd.json` };
  return {
    command: process.execPath,
    args: [createRequire(import.meta.url).resolve('deno/bin.cjs')],
    env: { ...process.env, ...driver, NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1' },
  };
}
