/** Splits server-sent events. Give it each piece of text as it comes; it returns the events' data so far. */
export function eventSplitter(): (text: string) => string[] {
  let partial = '';
  let data: string[] = [];
  return (text) => {
    const lines = text.split('\n');
    lines[0] = partial + lines[0];
    partial = lines.pop() ?? '';
    const events: string[] = [];
    for (const line of lines.map((it) => (it.endsWith('\r') ? it.slice(0, -1) : it))) {
      if (line.startsWith('data:')) data.push(line.slice(line[5] === ' ' ? 6 : 5));
      else if (line === '' && data.length > 0) {
        events.push(data.join('\n'));
        data = [];
      }
    }
    return events;
  };
}
