/**
 * Arithmetic tells votes from totals. Words are for what it cannot tell: a district from a town, blank from invalid.
 * These are in English, German, French, Spanish, Polish and Dutch: in lower case, without
 * accents or spaces, and without words such as "name", "code" and "number of".
 */
const any = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;

const PAPERS = any('ballots? ballotpapers papers cards stimmzettel bulletins papeletas stembiljetten karty');
const VOTES = any(`votes? stimmen voix suffrages votos glosy glosow stemmen voti ${PAPERS}`);
const TOTAL =
  any(`(?:grand|sub|overall)?totals? sum cumulative summe gesamt(?:summe|ergebnis)? insgesamt zusammen
  zwischensumme (?:sub)?totaal totaux totale?s? totalgeneral ensemble razem ogolem suma lacznie`);

/** "Blank", "Blank votes", "Votos en blanco", "Total blank ballots cast", … */
const ballots = (words: string): string =>
  `${TOTAL}?${VOTES}?${any(words)}${VOTES}?(?:cast|s?count|counted|${TOTAL}|forpoll\\w*|oddanych\\w*)?`;

export const TOTAL_WORD = new RegExp(`^${TOTAL}$`);

/** The first pattern that fits gives the role. */
export const WORDS = {
  district: any(`districts? constituency electoraldistrict riding (?:electoral)?division wahlkreis stimmkreis
    (?:landtags|bundestags)wahlkreis \\w{0,4}wkr circonscription circunscripcion distrito(?:electoral)?
    okreg(?:u|wyborczy)? kieskring kiesdistrict`),
  box: any(`box(?:es)? ballotbox precincts? pct batch polling(?:station|place|district|division) poll station
    electiondistrict votingdistrict reportingunit (?:urnen)?wahlbezirk stimmbezirk wahllokal urne gebiet sprengel
    bureau(?:vote)? bvote bv mesa casilla urna obwod(?:u|glosowania)? komisj[ai] stembureau stembus`),
  ward: any('wards? area branch tabulator scanner device ortsteil stadtteil seccion wijk'),
  municipalCode: any('teryt(?:gminy)? ags insee (?:county)?fips'),
  town: any(`city town township municipality locality jurisdiction gemeinde stadt commune ville municipio
    gmin[ay] miasto gemeente`),
  county: any('county borough parish (?:land)?kreis (?:stadt)?bezirk canton arrondissement powiat'),
  region: any(
    'region province (?:bundes)?land kanton provincia comunidad(?:autonoma)? wojewodztwo provincie regio',
  ),
  department: any('departement'),
  state: any('state'),
  storage: any('container storage(?:location)? location'),
  address: any('address adresse'),
  contest:
    any(`office contest(?:title)? race question proposal resolution election year round wahl(?:art)? stimmart stimme
    scrutin eleccion cargo wybory verkiezing`),
  familyName: any(`(?:candidates?)?(?:surname|lastname|familyname) nachname familienname nom(?:candidat)?
    apellidos? nazwisko achternaam`),
  givenName: any(
    '(?:candidates?)?(?:firstname|given(?:name)?|forename)s? vorname prenom(?:candidat)? imie imiona voornaam',
  ),
  candidate:
    any(`candidates? choice option selection answer support kandidat(?:in|en)? bewerber(?:in)? candidat
    candidat[oa]s? kandydat nazwiskoiimiona kandidaat`),
  party:
    any(`(?:political|candidate|choice)?party(?:simplified|detailed)? partyab politicalaffiliation partei gruppenname wahlvorschlag
    liste? parti nuance(?:candidat|liste)? partido candidatura siglas partia komitet(?:wyborczy)? partij lijst`),
  method: any('mode method votetype votingmethod votemethod countinggroup ballottype'),
  byMethod:
    ballots(`absentee(?:bymail)? (?:by)?mail(?:in)? votebymail vbm postal ordinary electionday early(?:voting)?
    advanced?(?:inperson|voting)? inperson onestop provisionals? prov briefwahl urnenwahl`),
  blank:
    ballots(`blanks? under abstain(?:s|ed)? leere? enthaltung(?:en)? blancs? (?:en)?blancos? puste pustych
    blanche onthouding(?:en)?`),
  abstentions: any('abstentions? abstencion(?:es)?'),
  invalid:
    ballots(`invalid spoilt spoiled rejected informal voids? over null ungue?lt(?:ig|ige)? (?:blancset)?nuls?
    nulos? niewazn(?:e|ych) ongeldige?`),
  valid: ballots('valid formal gue?ltige? exprimes validos acandidaturas wazn(?:e|ych) geldige?'),
  ballots:
    any(`${TOTAL}?${PAPERS}(?:cards|cast|count|counted)?${TOTAL}? sheets size timescast timescounted wae?hler(?:innen)?${TOTAL}?
    wae?hlende abgegebene(?:stimmen)? votants ${TOTAL}?votant(?:es|i) kartwaznych opkomst turnout aangetroffen${PAPERS}`),
  total: any(`${TOTAL}(?:${VOTES}(?:cast|counted)?)? ${VOTES}(?:cast|${TOTAL})`),
  votes: any(`(?:candidate(?:poll)?)?${VOTES}(?:count|received)? count anzahl aantal liczba`),
  electors:
    any(`elector(?:s|ate)\\w* ${TOTAL}?(?:registered|eligible|reg)(?:voters?)?${TOTAL}? voters registration
    (?:wahl|stimm)berechtigte\\w* wber\\w* inscrits electeurs ${TOTAL}?censo\\w* electores listanominal
    (?:wyborcow)?uprawni\\w+ kiesgerechtigden opgeroepenen`),
  statistic: any(`voterturnout majority margin lead diff(?:erence)? rank (?:ballot)?position votefor
    postcode zip plz room phone date time datum zeit population latitude
    longitude wahlbeteiligung participation participacion frekwencja precincts(?:reporting|reported|total)
    ballotscastblank mergewith combinedwith\\w* \\w*schnellmeldungen panneau poblacion`),
  void: any('voidpoll(?:indicator)? nopollheld(?:indicator)?'),
  voter:
    any(`voter (?:share|token|stock)?holder member wallet account delegate owner aktionae?r mitglied actionnaire
    accionista akcjonariusz aandeelhouder`),
  weight: any(`weights? votingweight voteweight (?:voting|vote)?power shares(?:held)? tokens stake balance
    (?:stimm)?gewicht aktien poids actions peso acciones waga aandelen`),
  cost: any('(?:unit)?costs?(?:perballot|each)? kosten cout costes? costo koszt'),
  site: any('(?:count(?:ing)?)?site countingcent(?:re|er) standort auszae?hlort lieu sede miejsce locatie'),
  numbered: any('numbered nummeriert numerote numerado numerowane genummerd'),
  seats: any('seats? electoralvotes sitze mandate sieges escanos mandat(?:y|ow) zetels'),
} as const;

/** Names that stand for several people. A plain "Other" may be one list's name, so it is not among them. */
export const POOLS = new RegExp(
  `^${any(`allothers?(?:candidates|votes)? othercandidates scatter(?:ing|ed)s? sonstige(?:parteien)? uebrige ubrige
    (?:total|other|unresolved|unassigned|unqualified|uncertified|scattered)?writeins?(?:votes|totals?|candidates|scattering|misc(?:ellaneous)?)?`)}$`,
);

/** Pieces of a longer header that tell what its figures are, in the order in which they are tried. */
export const STEMS = [
  [
    'invalid',
    /invalid|informal|spoil|rejected|\bover ?vote[sd]?\b|ungue?ltig|ongeldig|ugyldig|ogiltig|neplatn|ervenytelen|nevazec|gecersiz|hylat|non ?valid|\bnull?[aeio]s?\b.*(?:vot|sched)|(?:vot|sched).*\bnull?[aeio]s?\b|недеиств|недіисн|無效|无效|無効|무효|פסולים/,
  ],
  [
    'blank',
    /\bunder ?vote[sd]?\b|\b(?:blan[ck]|branco|bianch).*(?:vot|ballot|stem|rost|sched)|(?:vot|ballot|sched).*\b(?:blan[ck]|branco|bianch)|^blank[ae]$/,
  ],
  ['valid', /\bvalid(?:e|i|os)?\b|\b(?:gue?ltig|gyldig|giltig)/],
  [
    'electors',
    /\b(?:registered|enrol|eligible|electors|elettori|eleitores|inscrit)|berechtig|berattig|berettig/,
  ],
  ['total', /^total .*\bvotes\b/],
] as const;

/** Pieces that show a label to be a way of voting. */
export const WAYS =
  /absent|\b(?:by)?mail|\bpostal|\bearly\b|advance|provisional|election ?day|^ed(?: votes)?$|in ?person|\bpolls?\b|polling|vote cent|pre ?poll|\bpaper\b|machine|\bbrief|\burne/;
/** Pieces that show a column to be of an earlier election, or a comparison with it. */
export const EARLIER =
  /^(?:vorp|vorwahl|vorjahr|vorige?\b|prev(?:ious)?\b|prior\b|last (?:time|election)|precedent|anterior|diff|change\b)/;
