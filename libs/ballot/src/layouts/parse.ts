import { fail, FieldReader, LIMITS, ok, type Fault, type Fields, type Result } from '#election';
import type { Area, LayoutContest, LayoutPage, LayoutTarget, PageLayout } from '#protocol';
import { centreOf, contains } from '../geometry';

const AREA = ['x', 'y', 'width', 'height'];
const TARGET = ['contest', 'candidate', 'rank', 'writeIn', ...AREA];

/** Whether a layout file is for blanks of any maker. One without a format is of the first. */
export function isPageLayout(document: unknown): boolean {
  const { format = 1, pages } = (document ?? {}) as Fields;
  return format !== 1 || pages !== undefined;
}

function readArea(read: FieldReader, path: string, fields: Fields): Area {
  const length = (name: string, least: number): number =>
    read.number(`${path}.${name}`, fields[name], least, 100_000);
  return { x: length('x', 0), y: length('y', 0), width: length('width', 2), height: length('height', 2) };
}

function readObjects<T>(
  read: FieldReader,
  path: string,
  items: readonly unknown[],
  known: readonly string[] | undefined,
  readOne: (path: string, fields: Fields) => T,
): T[] {
  return items.flatMap((item, index) => {
    const fields = read.object(`${path}[${index}]`, item, known);
    return fields ? [readOne(`${path}[${index}]`, fields)] : [];
  });
}

function readTarget(read: FieldReader, path: string, fields: Fields, ids: ReadonlySet<string>): LayoutTarget {
  const contest = read.name(`${path}.contest`, fields.contest);
  if (contest !== '' && !ids.has(contest)) {
    read.note(`${path}.contest`, `${JSON.stringify(contest)} is none of the layout's contests`);
  }
  const { rank, writeIn = false } = fields;
  return {
    contest,
    candidate: read.name(`${path}.candidate`, fields.candidate),
    ...(rank !== undefined && { rank: read.whole(`${path}.rank`, rank, 1, LIMITS.candidatesPerDistrict) }),
    ...(read.flag(`${path}.writeIn`, writeIn) && { writeIn: true }),
    ...readArea(read, path, fields),
  };
}

function readPage(read: FieldReader, path: string, fields: Fields, ids: ReadonlySet<string>): LayoutPage {
  const list = <T>(name: string, known: string[], readOne: (path: string, fields: Fields) => T): T[] =>
    readObjects(
      read,
      `${path}.${name}`,
      read.list(`${path}.${name}`, fields[name], 0, LIMITS.targetsPerPage),
      known,
      readOne,
    );
  const areas = (name: string): Area[] => list(name, AREA, (at, area) => readArea(read, at, area));
  const { blankPage, checked, ignored } = fields;
  return {
    blank: read.name(`${path}.blank`, fields.blank),
    ...(blankPage !== undefined && { blankPage: read.whole(`${path}.blankPage`, blankPage, 1, 10_000) }),
    targets: list('targets', TARGET, (at, target) => readTarget(read, at, target, ids)),
    ...(checked !== undefined && { checked: areas('checked') }),
    ...(ignored !== undefined && { ignored: areas('ignored') }),
  };
}

/** Faults that would make one mark count twice, or a ranking mean two things. */
function checkTargets(
  read: FieldReader,
  contests: readonly LayoutContest[],
  pages: readonly LayoutPage[],
): void {
  pages.forEach(({ targets }, page) => {
    targets.forEach((target, at) => {
      const other = targets.findIndex((it) => contains(it, centreOf(target)));
      if (other < at)
        read.note(`pages[${page}].targets[${at}]`, `lies on the target of ${targets[other].candidate}`);
    });
  });
  const all = pages.flatMap(({ targets }) => targets);
  contests.forEach(({ id }, at) => {
    const own = all.filter(({ contest }) => contest === id);
    const ranked = own.filter(({ rank }) => rank !== undefined).length;
    if (own.length === 0) read.note(`contests[${at}]`, `${JSON.stringify(id)} has no target`);
    else if (ranked > 0 && ranked < own.length) {
      read.note(`contests[${at}]`, `${JSON.stringify(id)} has targets with a rank and targets without one`);
    }
  });
}

/** Checks a layout of format 2, or names every fault in it. */
export function parsePageLayout(document: unknown): Result<PageLayout, readonly Fault[]> {
  const read = new FieldReader();
  const fields = read.object('', document);
  if (!fields || !read.choice('format', fields.format, [2])) return fail(read.faults);
  const ids = new Set<string>();
  const listed = read.list('contests', fields.contests, 1, LIMITS.targetsPerPage);
  const contests = readObjects(read, 'contests', listed, ['id', 'marks'], (path, { id, marks = 1 }) => {
    const name = read.name(`${path}.id`, id);
    read.unique(`${path}.id`, name, ids);
    return { id: name, marks: read.whole(`${path}.marks`, marks, 1, LIMITS.candidatesPerDistrict) };
  });
  const sides = read.list('pages', fields.pages, 1, LIMITS.pagesPerLayout);
  const known = ['blank', 'blankPage', 'targets', 'checked', 'ignored'];
  const pages = readObjects(read, 'pages', sides, known, (path, page) => readPage(read, path, page, ids));
  const district = fields.district === undefined ? {} : { district: read.name('district', fields.district) };
  if (read.faults.length === 0) checkTargets(read, contests, pages);
  return read.faults.length > 0 ? fail(read.faults) : ok({ format: 2, ...district, contests, pages });
}
