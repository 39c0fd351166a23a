const { readFile } = require('node:fs/promises');
const { join } = require('node:path');

/** Stands where your hardware's driver would. */
exports.readTabulator = async (folder, { box }) => {
  try {
    // A box's id is text from the election document, and could hold a slash.
    return JSON.parse(await readFile(join(folder, `${encodeURIComponent(box)}.json`), 'utf8'));
  } catch (error) {
    if (error.code === 'ENOENT') return { problem: 'missing' };
    throw error;
  }
};
