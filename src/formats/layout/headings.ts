// What a heading says about the cells under it, where the cells themselves leave a doubt.

export type CountKind = 'capacity' | 'minimum';
type Test = (heading: string) => boolean;

/** How Google Forms heads the columns of a grid: the question, then the item in brackets. */
export const GRID_HEADING = /^([^]*)\[([^[\]]+)\]$/;

function like(...patterns: RegExp[]): Test {
  return (heading) => patterns.some((pattern) => pattern.test(heading));
}

const id = like(/^(?:#|index|unnamed: \d+|(?:.*[ _-])?(?:ids?|n[or]\.|nr|number|#)|\w+[ _]no)$/i, /[a-z]I[Dd]$/);
const corner = like(/^(?:no|name|label|row|worker|employee|person|agent|student)s?$/i);
const latitude = like(/(?:^|[\s_.])lat(?:itude)?(?:$|[\s_(])/i);
const longitude = like(/(?:^|[\s_.])(?:lon|lng|long|longitude)(?:$|[\s_(])/i);
const axis = like(/^(?:[xyzuvwrgb]|[xy]_?(?:min|max)|left|red|\D+[ _]?\d+)(?: ?\(.*\))?$/i);

export const HEADINGS = {
  weight: like(
    /^(?:score|weight|cost|value|distance|profit|price|rating|preference|similarity|utility)s?(?: ?\(.*\))?$/i,
  ),
  /** Numbers under it name things wherever the column stands. */
  id,
  /** How pandas heads its index. */
  index: like(/^(?:index|unnamed: 0)?$/i),
  label: (heading) => [id, corner].some((test) => test(heading.split(/ ?[/\\]/)[0])),
  name: like(/(?:\b|_|first|last|sur|full|vor|nach)name\d?(?:\b|_)|^(?:student|person|nombre|nome?|naam)$/i),
  /** Of the names, that of the one who answers, and not a friend's or a team's. */
  ownName: like(
    /(?:^|\b(?:your|student|pupil|child)(?:['’]s)? ?)(?:(?:full|first|last|sur) ?)?name\b(?! of)/i,
    /^\S+$/,
  ),
  email: like(/\be-?mail/i),
  /** For times that were saved as dates alone, or as numbers. */
  time: like(
    /^(?:time ?stamp|(?:start|completion|last modified|submission) time|submitted at)$/i,
    /^(?:zeitstempel|horodateur|marca temporal)$/i,
  ),
  /** The second end of an edge. */
  partner: like(/^(?:col|column|target|to|task|job|shift|item|project)(?:[ _-]?id)?$/i),
  remark: like(/^(?:note|comment|remark|description)s?$/i),
  /** Not Max or Min, which are also people's names. */
  summary: like(/^(?:(?:grand |sub-?)?totals?|sums?|averages?|avg\.?|mean|median):?$/i),
  /** A row with this label is something other than a row of weights. */
  apart: (heading): boolean => HEADINGS.summary(heading) || countKindOf(heading) !== undefined,
  latitude,
  longitude,
  axis: (heading) => axis(heading) || latitude(heading) || longitude(heading),
} satisfies Record<string, Test>;

export const isUnit = like(
  /^(?:[([<].*[)\]>]|(?:in )?(?:k?\p{Sc}|%|m?s|secs?|min(?:ute)?s?|h|h(?:ou)?rs?|days?|[kcm]?m|mi(?:les)?|k?g|kwh|usd|eur|gbp|pts|points)(?:\/\w+)?)$/iu,
);

const PLACES = 'seats|slots|places|spots|spaces|openings|vacancies|positions|headcount|plätze|plazas|vagas';
const CAPACITY = 'capacity|capacities|quota|kapazität|capacité|capacidad|capacidade|capacità|capaciteit';
const COUNTED =
  `${PLACES}|${CAPACITY}|(?:\\w+ )?size|(?:work)?load|count|number|people|staff|enrol+ment|` +
  '(?:student|pupil|person|member|participant|paper|review|reviewer|task|job|shift|project|assignment|worker)s?';
const COUNT_HEADINGS: [CountKind, RegExp][] = [
  [
    'minimum',
    new RegExp(`^(?:minimums?|at least|lower (?:quota|bound|limit)|min(?:imum)? (?:${COUNTED})|\\w+ minimum)$`),
  ],
  ['capacity', new RegExp(`^(?:maximum|at most|(?:upper )?limit|upper bound|cap|max(?:imum)? (?:${COUNTED}))$`)],
  ['capacity', new RegExp(`^(?:(?:\\w+ )?(?:${CAPACITY})|(?:(?:available|total|free|open) )?(?:${PLACES}))$`)],
  ['capacity', new RegExp(`^(?:supply|demand|(?:(?:${COUNTED}) )?(?:needed|required))$`)],
];

/** Whether a row or a column counts partners. Max or Min alone does not, being also a name. */
export function countKindOf(heading: string): CountKind | undefined {
  if (
    heading.length > 60 ||
    !/cap|kap|quota|m[ia][nx]|least|most|lim|bound|s\b|s_|tze|count|upply|dem|need|req/i.test(heading)
  ) {
    return undefined;
  }
  const words = heading
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[\s_.:-]+/g, ' ')
    .replace(/\(.*\)|\bper .*|(?:\b(?:number|num|no|n)|#) (?:of )?(?=\S)|^#|(?<=\S) (?:available|left)\b/g, '')
    .trim();
  return COUNT_HEADINGS.find(([, pattern]) => pattern.test(words))?.[0];
}
