// Numbers as an American reads them aloud.

const SMALL = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`.split(/\s+/);
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SCALES = Object.entries({ trillion: 1e12, billion: 1e9, million: 1e6, thousand: 1e3, hundred: 100 });
const ORDINALS = new Map(
  Object.entries({ one: 'first', two: 'second', three: 'third', five: 'fifth', eight: 'eighth', nine: 'ninth' }),
).set('twelve', 'twelfth');
const CURRENCIES: Record<string, string[]> = { $: ['dollar', 'cent'], '€': ['euro', 'cent'], '£': ['pound', 'pence'] };
const MOST_DIGITS = 15;

export const NUMBER = /[$€£]?(?:\d+(?:,\d{3}(?!\d))*(?:[.:]\d+)*)(?:(?:st|nd|rd|th|['’]?s)(?!\p{L}))?/iu;

function cardinal(count: number): string[] {
  if (count < 20) return [SMALL[count]];
  const [name, size] = SCALES.find(([, scale]) => count >= scale) ?? ['', 10];
  const [times, rest] = [Math.floor(count / size), count % size];
  return [...(name ? [...cardinal(times), name] : [TENS[times - 2]]), ...(rest ? cardinal(rest) : [])];
}

const digits = (text: string): string[] => [...text].map((digit) => SMALL[Number(digit)]);
const whole = (text: string): string[] =>
  text.length > MOST_DIGITS || /^0./.test(text) ? digits(text) : cardinal(Number(text));

/** The second half of a year or a time. */
const pair = (count: number, round: string): string[] =>
  count === 0 ? [round] : [...(count < 10 ? ['oh'] : []), ...cardinal(count)];

function plain(text: string): string[] {
  if (/^(1[1-9]\d\d|20[1-9]\d)$/.test(text)) return [...whole(text.slice(0, 2)), ...pair(+text.slice(2), 'hundred')];
  const [, hour, minute] = /^(\d\d?):(\d\d)$/.exec(text) ?? [];
  if (hour) return [...cardinal(+hour), ...pair(+minute, "o'clock")];
  return text.split(':').flatMap((part) => {
    const [first, ...decimals] = part.replaceAll(',', '').split('.');
    return [...whole(first), ...decimals.flatMap((each) => ['point', ...digits(each)])];
  });
}

function money(text: string, [unit, small]: string[]): string[] {
  const [, units, cents] = /^([\d,]+)(?:\.(\d\d))?$/.exec(text) ?? [];
  if (!units) return [...plain(text), `${unit}s`];
  const counted = (count: string, name: string): string[] => [
    ...whole(count),
    count === '1' || name === 'pence' ? name : `${name}s`,
  ];
  return [...counted(units.replaceAll(',', ''), unit), ...(+cents > 0 ? counted(String(+cents), small) : [])];
}

/** The words of what `NUMBER` matches. */
export function numberWords(text: string): string[] {
  const [, currency, body, ending] = /^(\D?)(.*\d)['’]?(.*)$/.exec(text) as string[];
  if (currency) return money(body, CURRENCIES[currency]);
  const words = plain(body);
  if (!ending) return words;
  const last = words[words.length - 1];
  const stem = last.replace(/y$/, 'ie');
  return words.with(-1, ending.length === 1 ? `${stem.replace(/x$/, 'xe')}s` : (ORDINALS.get(last) ?? `${stem}th`));
}
