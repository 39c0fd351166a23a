import { read, refused } from './testing/reading';

describe('results with a row for each candidate', () => {
  const offices = [
    'county,precinct,office,district,candidate,party,votes,election_day,mail,',
    'Elk,East,Registered Voters,,,,90,,,',
    'Elk,East,Ballots Cast,,,,40,30,10,',
    'Elk,East,Governor,,Red,REP,20,15,5,',
    'Elk,East,Governor,,Blue,DEM,14,10,4,',
    'Elk,East,Governor,,Write-ins,,1,1,0,',
    'Elk,East,Governor,,Over Votes,,2,2,0,',
    'Elk,East,Governor,,Under Votes,,3,2,1,',
    'Elk,East,Governor,,Total Votes Cast,,35,26,9,',
    'Oak,East,Governor,,Red,R,5,5,0,',
    'Oak,East,Governor,,Blue,D,9,9,0,',
    'Elk,East,Lieutenant Governor,,Pink,REP,30,20,10,',
    'Elk,East,State House,7,Grey,REP,11,11,0,',
    'Oak,East,State House,8,Teal,DEM,12,12,0,',
  ];

  it('reads one contest of several, and tells candidates from the rows in their place', async () => {
    const { summary, document, warnings } = await read(offices, { contest: 'governor' });
    expect(summary).toEqual({
      Governor: {
        boxes: ['Elk East', 'Oak East'],
        Red: 25,
        Blue: 23,
        'Write-ins': 1,
        '(blank)': 3,
        '(invalid)': 2,
      },
    });
    expect(document.districts[0].candidates).toEqual([
      { name: 'Blue', party: 'DEM' },
      { name: 'Red', party: 'REP' },
      { name: 'Write-ins', pool: true },
    ]);
    expect(warnings).toEqual([]);
    expect(Object.keys((await read(offices, { contest: 'House' })).summary)).toEqual(['7', '8']);
  });

  it('lists the contests when none, or no single one, is named', async () => {
    expect(await refused(offices)).toEqual([
      'file.csv, row 1: holds 3 contests; add --contest with one of "Governor", "Lieutenant Governor", "State House"',
    ]);
    expect((await refused(offices, { contest: 'gov' }))[0]).toContain('2 contests that fit "gov"');
    expect((await refused(offices, { contest: 'Mayor' }))[0]).toContain('has no contest "Mayor"');
    expect((await refused(offices.slice(0, 5), { contest: 'Mayor' }))[0]).toContain('has no contest "Mayor"');
  });

  it('adds up ways of voting, in columns or in rows, without their total', async () => {
    const expected = { all: { boxes: ['1'], Red: 7, Blue: 3 } };
    expect(
      (await read(['precinct,candidate,early_voting,election_day', '1,Red,3,4', '1,Blue,1,2'])).summary,
    ).toEqual(expected);
    const rows = [
      'precinct,candidate,vote type,votes',
      '1,Red,Mail,3',
      '1,Red,Polls,4',
      '1,Blue,Mail,1',
      '1,Blue,Polls,2',
    ];
    expect((await read(rows)).summary).toEqual(expected);
    expect((await read([...rows, '1,Red,Total,7', '1,Blue,Total,3'])).summary).toEqual(expected);
  });

  it("counts a poll's rejected ballots once, and leaves out void polls", async () => {
    const { summary, notes } = await read([
      'Electoral District Number/Numéro de circonscription,Electoral District Name_English/Nom de circonscription_Anglais,' +
        'Polling Station Number/Numéro du bureau de scrutin,Polling Station Name/Nom du bureau de scrutin,' +
        'Void Poll Indicator/Indicateur de bureau supprimé,Rejected Ballots for Polling Station/Bulletins rejetés du bureau,' +
        'Electors for Polling Station/Électeurs du bureau,Candidate’s Family Name/Nom de famille du candidat,' +
        'Candidate’s First Name/Prénom du candidat,Political Affiliation Name_English/Appartenance politique_Anglais,' +
        'Candidate Poll Votes Count/Votes du candidat pour le bureau',
      '101,Bay," 1",Cove,N,2,300,Red,A,Left,50',
      '101,Bay," 1",Cove,N,2,300,Blue,B,Independent,60',
      '101,Bay," 2",Cove,Y,0,0,Red,A,Left,0',
      '101,Bay," 2",Cove,Y,0,0,Blue,B,Independent,0',
    ]);
    expect(summary).toEqual({ Bay: { boxes: ['1'], 'A Red': 50, 'B Blue': 60, '(invalid)': 2 } });
    expect(notes).toContain('file.csv: left out as void polls: row 4');
  });

  it('reads French rows that repeat a group of columns, with a header for the first only or for each', async () => {
    const start =
      'Code du département;Code de la circonscription;Libellé de la commune;Code du b.vote;Inscrits;Abstentions;Votants;Blancs;% Blancs/Ins;Nuls;Exprimés';
    const group = (n: string) => `;N°Panneau${n};Nom${n};Prénom${n};Nuance${n};Voix${n};% Voix/Exp${n}`;
    const rows = [
      '01;01;Bourg;0001;90;30;60;2;2,2;1;57;1;ROUGE;A;GAU;50;87,7;2;BLEU;B;DRO;7;12,3',
      '02;01;Laon;0001;20;10;10;0;0;0;10;1;VERT;C;ECO;10;100',
    ];
    for (const header of [start + group(''), start + group(' 1') + group(' 2')]) {
      expect((await read([header, ...rows])).summary).toEqual({
        '01 01': { boxes: ['0001'], 'A ROUGE': 50, 'B BLEU': 7, '(blank)': 2, '(invalid)': 1 },
        '02 01': { boxes: ['0001'], 'C VERT': 10 },
      });
    }
  });

  it.each([
    'Wahlkreis;Wahlbezirk;Kandidat;Stimmen',
    'Circonscription;Bureau de vote;Candidat;Nombre de voix',
    'Circunscripción;Mesa;Candidatura;Votos',
    'Okręg;Numer obwodu;Kandydat;Liczba głosów',
    'Kieskring;Stembureau;Partij;Aantal stemmen',
    'District Name;Precinct ID;Choice Name;Total Votes',
  ])('knows the header %s', async (header) => {
    expect((await read([header, 'N;1;Red;5', 'N;1;Blue;3'])).summary).toEqual({
      N: { boxes: ['1'], Red: 5, Blue: 3 },
    });
  });

  it('takes a header in any language once flags name its columns', async () => {
    const rows = ['Kerület;Szavazókör;Jelölt;Szavazat', 'N;1;Red;5', 'N;1;Blue;3', 'N;2;Red;1'];
    expect((await refused(rows))[0]).toContain('--name-columns');
    const hints = {
      districtColumns: ['kerulet'],
      precinctColumns: ['Szavazókör'],
      candidateColumns: ['Jelölt'],
    };
    expect((await read(rows, hints)).summary).toEqual({ N: { boxes: ['1', '2'], Red: 6, Blue: 3 } });
  });

  it('keeps namesakes apart, and adds up one nominee of two parties', async () => {
    const rows = ['1,Mayor,Red,Left,5', '1,Mayor,Red,Labour,2', '1,Mayor,Blue,Right,6'];
    expect((await read(['precinct,office,candidate,party,votes', ...rows])).summary.Mayor).toMatchObject({
      Red: 7,
    });
    expect((await read(['precinct,contest,candidate,party,votes', ...rows])).summary.Mayor).toMatchObject({
      'Red (Left)': 5,
      'Red (Labour)': 2,
    });
  });

  it('takes any name as it is, and only plainly pooled ones as pools', async () => {
    const names = ['=1+1', 'A', 'A+', 'All Others', 'OTHER', '__proto__', 'a:b{c}'];
    const { document } = await read([
      'district,precinct,candidate,votes',
      ...names.map((name) => `__proto__,constructor,${name},1`),
    ]);
    expect(document.districts[0].candidates).toEqual(
      names.map((name) => (name === 'All Others' ? { name, pool: true } : name)),
    );
    const spanish = await read([
      'mesa,candidato,partido,votos',
      '1,Blanco,PX,5',
      '1,Rojo,PY,4',
      '1,En blanco,,2',
    ]);
    expect(spanish.summary.all).toMatchObject({ Blanco: 5, '(blank)': 2 });
  });

  it('reads names that stand only in the first row of their group', async () => {
    const { summary } = await read([
      'district,precinct,candidate,votes',
      'N,1,Red,5',
      ',,Blue,3',
      ',2,Red,1',
      ',,Blue,1',
      'S,1,Red,2',
      ',,Blue,4',
    ]);
    expect(summary).toEqual({
      N: { boxes: ['1', '2'], Red: 6, Blue: 4 },
      S: { boxes: ['1'], Red: 2, Blue: 4 },
    });
  });

  it('asks for the districts when rivals never meet', async () => {
    const rows = ['ward,box,candidate,votes', 'N,1,Red,5', 'N,1,Blue,3', 'S,2,Pink,1', 'S,2,Teal,2'];
    expect((await refused(rows))[0]).toContain('--district-columns');
    expect(Object.keys((await read(rows, { districtColumns: ['ward'] })).summary)).toEqual(['N', 'S']);
    expect(Object.keys((await read(rows, { districtColumns: ['none'] })).summary)).toEqual(['all']);
  });

  it('lets nothing of the votes into the document, not even their order', async () => {
    const one = await read(['precinct,candidate,votes', '1,Red,9', '1,Blue,1', '1,Blank,0']);
    const other = await read(['precinct,candidate,votes', '1,Blue,6', '1,Red,2', '1,Blank,2']);
    expect(JSON.stringify(one.document)).toEqual(JSON.stringify(other.document));
  });

  it('names every fault at once, with its row and column', async () => {
    const faults = await refused([
      'Results',
      '',
      'district,precinct,candidate,votes',
      'N,1,Red,-4',
      'N,1,Blue,12.5',
      'N,2,Red,many',
      'N,2,Red,3',
      'N,2,,3',
      ',3,Red,1',
      'N,4,Red,1,204',
      'N,5,Red,1',
    ]);
    expect(faults.map((fault) => fault.split(':')[0].replace('file.csv, ', ''))).toEqual([
      'row 4, column D',
      'row 5, column D',
      'row 6, column D',
      'row 7, column C',
      'row 8, column C',
      'row 9, column A',
      'row 10',
    ]);
  });
});

describe('results with a column for each candidate', () => {
  const both = { all: { boxes: ['1', '2'], Red: 70, Blue: 50, '(blank)': 3, '(invalid)': 1 } };

  it.each([
    'Precinct;Registered Voters;Red;Blue;Under Votes;Over Votes;Ballots Cast',
    'Stimmbezirk;Wahlberechtigte;Red;Blue;Leere Stimmzettel;Ungültige Stimmen;Wähler',
    'Bureau;Inscrits;Red;Blue;Bulletins blancs;Nuls;Votants',
    'Mesa;Censo;Red;Blue;Votos en blanco;Votos nulos;Total votantes',
    'Obwód;Uprawnieni;Red;Blue;Głosy puste;Głosy nieważne;Razem',
    'Stembureau;Kiesgerechtigden;Red;Blue;AantalBlancoStemmen;Ongeldige stemmen;Opkomst',
    'box;electorate;Red;Blue;blank;spoilt;ballots',
  ])('knows the header %s', async (header) => {
    const { summary, warnings } = await read([header, '1;200;40;20;2;1;63', '2;300;30;30;1;0;61']);
    expect([summary, warnings]).toEqual([both, []]);
  });

  it('counts only the columns that add up to the total, and says so', async () => {
    const { summary, warnings } = await read([
      'box,Sent,Red,Blue,Tables,Valid',
      '1,500,40,20,2,60',
      '2,400,30,30,1,60',
    ]);
    expect(summary.all).toEqual({ boxes: ['1', '2'], Red: 70, Blue: 50 });
    expect(warnings).toEqual([expect.stringContaining('"Sent", "Tables"')]);
  });

  it('finds a total under an unknown header, and asks where there are more sums than that', async () => {
    expect((await read(['box,Red,Blue,Összes', '1,4,2,6', '2,3,5,8', '3,1,1,2'])).summary.all).toEqual({
      boxes: ['1', '2', '3'],
      Red: 8,
      Blue: 8,
    });
    const coded = ['gebiet-nr;A;B;C;D;D1;D2', '1;90;61;1;60;40;20', '2;80;52;2;50;20;30', '3;70;10;0;10;4;6'];
    expect((await refused(coded))[0]).toContain('--candidate-columns');
    expect((await read(coded, { candidateColumns: ['D1..D2'], invalidColumns: ['C'] })).summary.all).toEqual({
      boxes: ['1', '2', '3'],
      D1: 64,
      D2: 56,
      '(invalid)': 3,
    });
  });

  it('asks when the figures cannot all be votes', async () => {
    expect((await refused(['box,Electors,Red,Blue,Hectares', '1,100,40,20,900']))[0]).toContain(
      'add up to more than "Electors"',
    );
    expect((await refused(['box,Red,Ward,Blue', '1,40,25,20']))[0]).toContain(
      '"Ward" stands among the candidates',
    );
    expect(
      (await refused(['box,Red,Blue,Gap,Total', '1,51,49,1,100', '2,52,48,2,99', '3,53,47,3,99']))[0],
    ).toContain('differ from "Total"');
    expect((await refused(['box,Red,Blue,Gap', '1,51,49,2', '2,52,48,4', '3,53,47,6']))[0]).toContain(
      '"Red" is the sum of other columns',
    );
    expect((await refused(['N,1,Red,5', 'N,1,Blue,3']))[0]).toContain('has no header');
    expect((await refused(['box,Red,Red', '1,40,25']))[0]).toContain('"Red" heads two columns');
  });

  it('reads a header of two rows, with ways of voting or percentages under each candidate', async () => {
    const expected = { all: { boxes: ['1', '2'], Red: 70, Blue: 50 } };
    const methods = [
      'Mayor',
      ',,Red,,,Blue,,,',
      'Precinct,Registered Voters,Election Day,Absentee by Mail,Total Votes,Election Day,Absentee by Mail,Total Votes,Total',
      '1,90,30,10,40,15,5,20,60',
      '2,90,30,0,30,20,10,30,60',
      'Total:,180,60,10,70,35,15,50,120',
    ];
    expect((await read(methods)).summary).toEqual(expected);
    expect(
      (await read(['Precinct,Red,,Blue,', ',Votes,%,Votes,%', '1,40,66.7,20,33.3', '2,30,50,30,50'])).summary,
    ).toEqual(expected);
  });

  it('picks one of two contests that stand side by side', async () => {
    const rows = [
      'Wahlbezirk;Wähler;Ungültige Erststimmen;Rot Erststimmen;Blau Erststimmen;Ungültige Zweitstimmen;Rot Zweitstimmen;Blau Zweitstimmen',
      '1;61;1;40;20;3;28;30',
      '2;50;0;20;30;1;19;30',
    ];
    expect((await refused(rows))[0]).toContain('--contest');
    expect((await read(rows, { contest: 'Erststimmen' })).summary.all).toEqual({
      boxes: ['1', '2'],
      Rot: 60,
      Blau: 50,
      '(invalid)': 1,
    });
  });

  it('tells "No" the choice from "No" the number, and abstainers who came from those who did not', async () => {
    expect((await read(['Branch,Yes,No,Abstentions', 'East,5,3,1'])).summary.all).toEqual({
      boxes: ['East'],
      Yes: 5,
      No: 3,
      '(blank)': 1,
    });
    expect((await read(['No,Red,Blue', '7,5,3'])).summary.all).toEqual({ boxes: ['7'], Red: 5, Blue: 3 });
    expect(
      (await read(['Commune,Inscrits,Abstentions,Nuls,Oui,Non', 'Ay,20,11,1,5,3'])).summary.all['(blank)'],
    ).toBeUndefined();
  });

  it('gives each district the candidates that have figures there', async () => {
    const { document } = await read(['constituency,Red,Blue,Green', 'N,5,3,', 'S,,4,0']);
    expect(document.districts.map(({ candidates }) => candidates)).toEqual([
      ['Blue', 'Red'],
      ['Blue', 'Green'],
    ]);
  });

  it('leaves out void polls and remarks', async () => {
    const { summary } = await read([
      'Poll,Red,Blue',
      '1,5,3',
      '2,Void,',
      '3,Merged with No. 1,',
      '4,,',
      '5,-,2',
      '6,1,0',
      'Source: the returning officer',
    ]);
    expect(summary.all).toEqual({ boxes: ['1', '5', '6'], Red: 6, Blue: 5 });
  });

  it('refuses a row that is cut short', async () => {
    expect(await refused(['box,Red,Blue', '1,5,3', '2,4'])).toEqual([expect.stringContaining('row 3')]);
  });

  it('lets flags overrule the header, and names a column that is not there', async () => {
    const rows = ['Town,Pct,Red,Ward,"Lost, torn",Empty', 'Ay,1,5,3,1,2', 'Ay,2,1,1,0,0'];
    const hints = {
      candidateColumns: ['Red', 'Ward'],
      invalidColumns: ['Lost', 'torn'],
      blankColumns: ['empty'],
      precinctColumns: ['Town'],
    };
    expect((await read(rows, hints)).summary.all).toEqual({
      boxes: ['Ay'],
      Red: 6,
      Ward: 4,
      '(blank)': 2,
      '(invalid)': 1,
    });
    expect((await refused(rows, { ...hints, blankColumns: ['Emty'] }))[0]).toMatch(
      /--blank-columns names "Emty".*"Empty"/,
    );
    expect((await refused(rows, { ...hints, blankColumns: ['Red'] }))[0]).toContain('so does another flag');
  });

  it('asks which of two kinds of district is meant', async () => {
    const rows = ['Wahlbezirk;Landtagswahlkreis;Bundestagswahlkreis;Rot;Blau', '1;1;75;5;3', '2;2;75;1;2'];
    expect((await refused(rows))[0]).toContain('--district-columns');
    expect(Object.keys((await read(rows, { districtColumns: ['Landtagswahlkreis'] })).summary)).toEqual([
      '1',
      '2',
    ]);
  });
});

describe('total rows', () => {
  const header = 'town,precinct,Red,Blue';
  const boxes = ['Ay,1,50,30', 'Ay,2,10,20', 'Bee,1,70,10', 'Bee,2,5,5'];
  const clean = { all: { boxes: ['Ay 1', 'Ay 2', 'Bee 1', 'Bee 2'], Red: 135, Blue: 65 } };

  it.each([
    [[...boxes, 'TOTALS,,135,65']],
    [['Gesamt,,135,65', ...boxes]],
    [[...boxes, ',,135,65']],
    [[...boxes.slice(0, 2), 'Ay,Subtotal,60,50', ...boxes.slice(2), 'Bee,,75,15']],
    [[...boxes.slice(0, 2), 'Ay total,,60,50', ...boxes.slice(2), 'Bee total,,75,15', 'Grand total,,135,65']],
  ])('are checked and not counted: %j', async (rows) => {
    const { summary, warnings } = await read([header, ...rows]);
    expect([summary, warnings]).toEqual([clean, []]);
  });

  it('are left out with a warning when they differ, or have an unknown label', async () => {
    const differing = await read([header, ...boxes, 'Total,,134,66'], { acceptDifferences: true });
    expect([differing.summary, differing.warnings]).toEqual([
      clean,
      [expect.stringContaining('134 for "Red", and its boxes add up to 135')],
    ]);
    const unlabelled = await read([header, ...boxes, 'Sweden,99,135,65']);
    expect([unlabelled.summary, unlabelled.warnings]).toEqual([
      clean,
      [expect.stringContaining('no label says so: row 6')],
    ]);
  });

  it('are told from boxes that only look like them', async () => {
    const { summary, warnings } = await read([
      header,
      ...boxes,
      'Bee,Absentee total,3,4',
      'Ay,,1,1',
      'Cee,,9,9',
    ]);
    expect(summary.all).toMatchObject({ Red: 148, Blue: 79 });
    expect(warnings).toEqual([expect.stringMatching(/not the sum of other boxes: rows 6, 7$/)]);
  });

  it('may give one figure for all candidates', async () => {
    const rows = ['district,precinct,candidate,votes', 'N,1,Red,5', 'N,1,Blue,3'];
    expect((await read([...rows, 'Total,,,8'])).warnings).toEqual([]);
    expect(await refused([...rows, 'Total,,,9'])).toEqual([
      expect.stringContaining('gives 9, and its boxes add up to 8'),
    ]);
  });
});

describe('a voter list with choices', () => {
  it('has a box for each voter, and keeps every digit of a weight', async () => {
    const { document, contents } = await read([
      'voter,weight,choice',
      'a,499849945888368959969022,for',
      'b,"1,204",against',
      'c,7,abstain',
      'Total,499849945888368959970233,',
    ]);
    expect(document.districts[0].boxes).toEqual([
      { id: 'a', ballots: 1, weight: '499849945888368959969022' },
      { id: 'b', ballots: 1, weight: '1204' },
      { id: 'c', ballots: 1, weight: '7' },
    ]);
    expect(contents[0].map(({ votes, blank }) => [...votes, blank])).toEqual([
      [0, 1, 0],
      [1, 0, 0],
      [0, 0, 1],
    ]);
  });

  it('refuses a voter who comes twice, and a weight that a spreadsheet has rounded', async () => {
    expect(await refused(['holder,shares,vote', 'a,1,for', 'b,4.9985E+23,for', 'a,2,against'])).toEqual([
      expect.stringMatching(/row 3, column B: .*written in full/),
      expect.stringMatching(/row 4, column A: "a" is repeated from row 2/),
    ]);
  });
});
