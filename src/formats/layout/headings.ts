// What a heading says about the cells under it, where the cells themselves leave a doubt.

export type CountKind = 'capacity' | 'minimum';

/** How Google Forms heads the columns of a grid: the question, then the item in brackets. */
export const GRID_HEADING = /^([^]*)\[([^[\]]+)\]$/;

export function isWeightHeading(heading: string): boolean {
  return /^(?:score|weight|cost|value|distance|profit|price|rating|preference|similarity|utility)s?(?: ?\(.*\))?$/i.test(
    heading,
  );
}

/** Numbers under it name things wherever the column stands. */
export function isIdHeading(heading: string): boolean {
  return (
    /^(?:#|index|unnamed: \d+|(?:.*[ _-])?(?:ids?|n[or]\.|nr|number|#)|\w+[ _]no)$/i.test(heading) ||
    /[a-z]I[Dd]$/.test(heading)
  );
}

export function isLabelHeading(heading: string): boolean {
  const [own] = heading.split(/ ?[/\\]/);
  return isIdHeading(own) || /^(?:no|name|label|row|worker|employee|person|agent|student)s?$/i.test(own);
}

export function isNameHeading(heading: string): boolean {
  return /(?:\b|_|first|last|sur|full|vor|nach)name\d?(?:\b|_)|^(?:student|person|nombre|nome?|naam)$/i.test(heading);
}

/** Whether it asks for the name of the one who answers, and not for a friend's or a team's. */
export function isOwnNameHeading(heading: string): boolean {
  return /(?:^|\b(?:your|student|pupil|child)(?:['’]s)?[ _]?)(?:(?:full|first|last|sur|vor|nach)[ _]?)?name\d?(?! of\b)\b|^\S+$/i.test(
    heading,
  );
}

export function isEmailHeading(heading: string): boolean {
  return /\be-?mail/i.test(heading);
}

/** Whether the column says who answered. */
export function isPersonHeading(heading: string): boolean {
  return isLabelHeading(heading) || isNameHeading(heading) || isEmailHeading(heading);
}

/** The second end of an edge. */
export function isPartnerHeading(heading: string): boolean {
  return /^(?:col|column|target|to|task|job|shift|item|project)(?:[ _-]?id)?$/i.test(heading);
}

export function isRemarkHeading(heading: string): boolean {
  return /^(?:note|comment|remark|description)s?$/i.test(heading);
}

/** Not Max or Min, which are also people's names. */
export function isSummaryHeading(heading: string): boolean {
  return /^(?:(?:grand |sub-?)?totals?|sums?|averages?|avg\.?|mean|median):?$/i.test(heading);
}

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

/** Whether a row with this label is something other than a row of weights. */
export function standsApart(label: string): boolean {
  return isSummaryHeading(label) || countKindOf(label) !== undefined;
}

export function isLatitudeHeading(heading: string): boolean {
  return /(?:^|[\s_.])lat(?:itude)?(?:$|[\s_(])/i.test(heading);
}

export function isLongitudeHeading(heading: string): boolean {
  return /(?:^|[\s_.])(?:lon|lng|long|longitude)(?:$|[\s_(])/i.test(heading);
}

export function isAxisHeading(heading: string): boolean {
  return (
    /^(?:[xyzuvwrgb]|[xy]_?(?:min|max)|left|red|\D+[ _]?\d+)(?: ?\(.*\))?$/i.test(heading) ||
    isLatitudeHeading(heading) ||
    isLongitudeHeading(heading)
  );
}

export function isUnit(cell: string): boolean {
  return /^(?:[([<].*[)\]>]|(?:in )?(?:k?\p{Sc}|%|m?s|secs?|min(?:ute)?s?|h|h(?:ou)?rs?|days?|[kcm]?m|mi(?:les)?|k?g|kwh|usd|eur|gbp|pts|points)(?:\/\w+)?)$/iu.test(
    cell,
  );
}
