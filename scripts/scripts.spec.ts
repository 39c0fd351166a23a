import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { temporaryFolder } from '../test/support/cli';

const { ensureDependencies, unmetPackages } = jest.requireActual('./dependencies');
const { fingerprint, removeOutputsOfDeletedSources } = jest.requireActual('./outputs');

function project(files: Record<string, unknown>) {
  const root = temporaryFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), JSON.stringify(content));
  }
  return root;
}

describe('dependencies', () => {
  const packages = {
    '': { version: '1.0.0' },
    'node_modules/met': { version: '1.0.0' },
    'node_modules/older': { version: '2.0.0' },
    'node_modules/met/node_modules/@scope/absent': { version: '1.0.0' },
    'node_modules/other-platform': { version: '1.0.0', optional: true },
  };

  it('are unmet when absent or of another version, unless optional', () => {
    const root = project({
      'package-lock.json': { packages },
      'node_modules/met/package.json': { version: '1.0.0' },
      'node_modules/older/package.json': { version: '1.0.0' },
    });
    expect(unmetPackages(root)).toEqual(['older', '@scope/absent']);
  });

  it('are never installed through a linked node_modules', () => {
    const shared = project({ 'met/package.json': { version: '1.0.0' } });
    const root = project({ 'package-lock.json': { packages } });
    symlinkSync(shared, join(root, 'node_modules'));
    const said = jest.spyOn(console, 'error').mockImplementation(() => {});
    ensureDependencies(root);
    expect(said).toHaveBeenCalledWith(expect.stringContaining('older, @scope/absent'));
    expect(readdirSync(shared)).toEqual(['met']);
    said.mockRestore();
  });

  it('are locked without the address of any registry', () => {
    expect(readFileSync(join(__dirname, '../package-lock.json'), 'utf8')).not.toContain('"resolved"');
  });
});

describe('the build', () => {
  it('notices a file that is changed, added or removed, and nothing else', () => {
    const root = project({ 'libs/a.ts': 1, 'libs/b.ts': 1 });
    const seen = new Set<string>();
    const isNew = () => seen.size < seen.add(fingerprint(root, ['libs', 'absent'])).size;
    isNew();
    writeFileSync(join(root, 'README.md'), '');
    expect(isNew()).toBe(false);
    writeFileSync(join(root, 'libs/a.ts'), 'changed');
    expect(isNew()).toBe(true);
    writeFileSync(join(root, 'libs/c.ts'), '');
    expect(isNew()).toBe(true);
    rmSync(join(root, 'libs/b.ts'));
    expect(isNew()).toBe(true);
  });

  it('removes what a deleted source left behind', () => {
    const outputs = ['kept.js', 'kept.d.ts', 'gone.js', 'gone.d.ts'].map((name) => [`dist/apps/${name}`, 1]);
    const root = project({ 'apps/kept.ts': 1, 'dist/web/app.js': 1, ...Object.fromEntries(outputs) });
    removeOutputsOfDeletedSources(root, ['apps']);
    expect(readdirSync(join(root, 'dist/apps'))).toEqual(['kept.d.ts', 'kept.js']);
    expect(readdirSync(join(root, 'dist/web'))).toEqual(['app.js']);
  });
});
