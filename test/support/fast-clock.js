// Loaded with --require: the process's clock is five minutes ahead of Redis's.
const AHEAD_MS = 5 * 60_000;

globalThis.Date = class extends Date {
  constructor(...given) {
    super(...(given.length > 0 ? given : [Date.now()]));
  }

  static now() {
    return super.now() + AHEAD_MS;
  }
};
