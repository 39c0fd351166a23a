import {
  FieldReader,
  ruleOf,
  RULES,
  USUAL_RULE,
  type BallotForm,
  type DistrictDocument,
  type Rule,
} from '#election';
import type { DistrictTerms } from '#protocol';
import type { Companions } from './input';
import type { Remarks } from './report';
import { byName } from './text/names';
import { listed, quoted } from './text/wording';

const PLAIN_TERMS = ['seats', 'marks', 'quorum', 'minimum'] as const;
export const TERMS: readonly string[] = [...PLAIN_TERMS, 'thresholds'];

/** `undefined` for a rule that does not exist, which the document's check names. */
export function formOfRule(rule: unknown = USUAL_RULE): BallotForm | undefined {
  const known = RULES.find((it) => it === rule);
  return known && ruleOf({ rule: known }).form;
}

/** For ballots that come with no rule. */
export function usualRuleFor(form: BallotForm): Rule {
  return [USUAL_RULE, ...RULES].find((rule) => ruleOf({ rule }).form === form)!;
}

export function hasTerms({ settings = {} }: Companions): boolean {
  return Object.entries(settings).some(([name, value]) => value !== undefined && TERMS.includes(name));
}

function withThresholds(
  districts: readonly DistrictDocument[],
  thresholds: DistrictTerms['thresholds'],
  remarks: Remarks,
): DistrictDocument[] {
  const read = new FieldReader();
  const given = Object.entries(read.object('', thresholds) ?? {}) as [string, string][];
  for (const { message } of read.faults) remarks.fault(message);
  const unused = new Set(given.map(([name]) => name));
  const changed = districts.map((district) => {
    const candidates = district.candidates.map((it) => (typeof it === 'string' ? { name: it } : it));
    const named = byName(candidates, ({ name, party }) => (party === undefined ? [name] : [name, party]));
    const own = new Map(given.map(([name, threshold]) => [named(name), threshold]));
    for (const [name] of given) if (named(name)) unused.delete(name);
    return {
      ...district,
      candidates: candidates.map((it, j) =>
        own.has(it) ? { ...it, threshold: own.get(it) } : district.candidates[j],
      ),
    };
  });
  if (unused.size > 0) {
    const names = districts.flatMap(({ candidates }) =>
      candidates.map((it) => (typeof it === 'string' ? it : it.name)),
    );
    remarks.fault(
      `no candidate is named ${listed([...unused], quoted)}; there are ${listed([...new Set(names)], quoted, 40)}`,
    );
  }
  return changed;
}

/** Gives every district the terms among the settings. */
export function withTerms(
  districts: readonly DistrictDocument[],
  terms: DistrictTerms,
  remarks: Remarks,
): DistrictDocument[] {
  const given = Object.fromEntries(
    PLAIN_TERMS.flatMap((it) => (terms[it] === undefined ? [] : [[it, terms[it]]])),
  );
  const changed = districts.map(({ boxes, ...district }) => ({ ...district, ...given, boxes }));
  return terms.thresholds === undefined ? changed : withThresholds(changed, terms.thresholds, remarks);
}
