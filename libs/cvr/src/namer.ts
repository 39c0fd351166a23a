import { isUnresolved, judge, type Ballot, type Form } from './ballots';
import type { Listed } from './catalogue';
import { formOf, type Reading } from './form';
import type { Choice, Contest, Marking } from './model';
import { folded, WRITE_IN_LABEL } from './names';
import { UNRESOLVED } from './write-ins';

/** Reads one contest in the records' own names. */
export class Namer {
  readonly form: Form;
  private readonly labels = new Map<Contest, Map<string, string>>();
  /** Files may spell a name in other cases. */
  private readonly spellings = new Map<string, string>();

  constructor(listed: Listed, reading: Reading) {
    this.form = formOf(listed, reading);
    for (const contest of listed.definitions) {
      const lines = [...contest.selections].filter(([, it]) => !it.writeIn);
      const firsts = new Map(lines.toReversed().map(([, it]) => [folded(it.label), it.who]));
      const namesakes = new Set(
        lines.filter(([, it]) => firsts.get(folded(it.label)) !== it.who).map(([, it]) => folded(it.label)),
      );
      const labels = lines.map(([id, { label }]): [string, string] => {
        const name = namesakes.has(folded(label)) ? `${label} (${id})` : label;
        if (!this.spellings.has(folded(name))) this.spellings.set(folded(name), name);
        return [id, this.spellings.get(folded(name))!];
      });
      this.labels.set(contest, new Map(labels));
    }
  }

  get candidates(): string[] {
    return [...this.spellings.values()];
  }

  ballot(marking: Marking, contest: Contest): Ballot {
    const choices = judge(marking, contest, this.form);
    if (typeof choices === 'string') return choices;
    const pool = this.form.ranked ? UNRESOLVED : WRITE_IN_LABEL;
    const nameOf = (it: Choice): string =>
      (isUnresolved(it, contest)
        ? this.spellings.get(folded(it.written ?? ''))
        : this.labels.get(contest)?.get(it.selection ?? '')) ?? pool;
    return choices.map(nameOf).filter((it, place, all) => it === WRITE_IN_LABEL || all.indexOf(it) === place);
  }
}
