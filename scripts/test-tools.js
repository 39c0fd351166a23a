const { execFileSync } = require('node:child_process');
const { existsSync, mkdirSync, renameSync, writeFileSync } = require('node:fs');
const { delimiter, dirname, join } = require('node:path');
const { findOnPath, findRedisServer, unpackDebianPackages } = require('#private-redis');

const MAC_BROWSERS = ['Chromium', 'Google Chrome'].map(
  (app) => `/Applications/${app}.app/Contents/MacOS/${app}`,
);

const CHROMIUM = {
  name: 'Chromium',
  tests: 'browser tests',
  advice: 'Install Chromium or Chrome, and put it on PATH or name it in CLINCH_CHROMIUM.',
  find: () =>
    process.env.CLINCH_CHROMIUM ||
    [
      ...['chromium', 'chromium-browser', 'google-chrome'].map((name) => findOnPath(name)),
      ...MAC_BROWSERS,
    ].find((path) => path !== undefined && existsSync(path)),
  async unpack() {
    const { root, libraryPath } = await unpackDebianPackages([
      'chromium',
      'chromium-common',
      'fonts-dejavu-core',
    ]);
    // A bare machine has neither a font nor a font configuration, and then no text is drawn.
    const fonts = join(root, 'fonts.conf');
    writeWhole(
      fonts,
      '<fontconfig><include ignore_missing="yes">/etc/fonts/fonts.conf</include>' +
        '<dir prefix="relative">usr/share/fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>\n',
    );
    const libraries = privateFolders(libraryPath, 'pulseaudio');
    return launcher(root, 'chromium', 'usr/lib/chromium', {
      LD_LIBRARY_PATH: libraries,
      FONTCONFIG_FILE: fonts,
    });
  },
  announce: (path) => (process.env.CLINCH_CHROMIUM = path),
};

const SANE = {
  name: 'SANE',
  tests: 'scanner tests',
  advice: 'Install the package that has scanimage (sane-utils or sane-backends).',
  find: () => findOnPath('scanimage'),
  async unpack() {
    const { root, libraryPath } = await unpackDebianPackages(['sane-utils']);
    // SANE looks for its back ends along LD_LIBRARY_PATH.
    return launcher(root, 'scanimage', 'usr/bin', { LD_LIBRARY_PATH: privateFolders(libraryPath, 'sane') });
  },
  announce(path) {
    if (findOnPath('scanimage') !== path) process.env.PATH = dirname(path) + delimiter + process.env.PATH;
  },
};

function privateFolders(libraryPath, name) {
  return libraryPath
    .split(delimiter)
    .flatMap((folder) => [folder, join(folder, name)])
    .join(delimiter);
}

/** Another test run may be reading the file. */
function writeWhole(path, text) {
  writeFileSync(`${path}.${process.pid}`, text, { mode: 0o755 });
  renameSync(`${path}.${process.pid}`, path);
}

/** A script that starts an unpacked program with its own libraries, which nothing else should load. */
function launcher(root, name, folder, env) {
  const quoted = (text) => `'${text.replaceAll("'", `'\\''`)}'`;
  const exports = Object.entries(env).map(([key, value]) => `export ${key}=${quoted(value)}\n`);
  const path = join(root, 'launchers', name);
  mkdirSync(dirname(path), { recursive: true });
  writeWhole(path, `#!/bin/sh\n${exports.join('')}exec ${quoted(join(root, folder, name))} "$@"\n`);
  return path;
}

async function provide(tool) {
  try {
    let path = tool.find();
    if (path === undefined) {
      if (findOnPath('apt-get') === undefined) throw new Error('it is not installed');
      console.error(`${tool.name} is not on PATH. Using Debian's, unpacked into the cache folder…`);
      path = await tool.unpack();
      execFileSync(path, ['--version'], { stdio: 'pipe', timeout: 120_000 });
    }
    tool.announce(path);
  } catch (error) {
    const reason = (String(error.stderr ?? '').trim() || error.message).split('\n').at(-1);
    const problem = `${tool.name} is not available (${reason}). ${tool.advice}`;
    if (process.env.CLINCH_REQUIRE_ALL === '1') throw new Error(problem, { cause: error });
    process.once('exit', () => console.error(`Skipped the ${tool.tests}: ${problem}`));
  }
}

/** Gets the programs that the tests drive. Nothing is installed system-wide, so no root is needed. */
async function provideTestTools() {
  await findRedisServer();
  await provide(CHROMIUM);
  await provide(SANE);
}

module.exports = { provideTestTools };
