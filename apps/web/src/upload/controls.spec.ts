import { forEditor, forForm } from './controls';

describe("the reader's advice on a page", () => {
  it.each([
    [
      'add --contest with one of "A", "B"',
      'fill in “Contest” with one of "A", "B"',
      'set “Contest to read” to one of "A", "B"',
    ],
    [
      'add --ignore-columns with it, or add --one-district',
      'fill in “Ignore columns” with it, or tick “All boxes form one district”',
      'choose “not used” for it, or tick “All boxes form one district”',
    ],
  ])('names the controls for %s', (advice, inForm, inEditor) => {
    expect([forForm(advice), forEditor(advice)]).toEqual([inForm, inEditor]);
  });

  it("leaves the file's own text alone", () => {
    const text = 'a--sheet.csv: "Red --contest" and "add --sheet with" head two columns';
    expect(forForm(text)).toBe(text);
  });
});
