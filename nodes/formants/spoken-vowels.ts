// American English vowels: means of the measurements of Hillenbrand, Getty, Clark and Wheeler (1995), as the
// phonTools package distributes them.

export const SPEAKERS = ['men', 'women', 'children'] as const;
export type Speakers = (typeof SPEAKERS)[number];

export interface SpokenVowel extends Record<Speakers, readonly [f1: number, f2: number]> {
  readonly symbol: string;
  readonly word: string;
}

export const SPOKEN_VOWELS: readonly SpokenVowel[] = [
  { symbol: 'i', word: 'heed', men: [343, 2323], women: [437, 2761], children: [452, 3082] },
  { symbol: 'ɪ', word: 'hid', men: [429, 2034], women: [484, 2369], children: [513, 2556] },
  { symbol: 'e', word: 'hayed', men: [476, 2090], women: [535, 2526], children: [565, 2649] },
  { symbol: 'ɛ', word: 'head', men: [588, 1803], women: [727, 2063], children: [740, 2279] },
  { symbol: 'æ', word: 'had', men: [591, 1930], women: [676, 2335], children: [718, 2497] },
  { symbol: 'ɑ', word: 'hod', men: [756, 1309], women: [921, 1524], children: [992, 1685] },
  { symbol: 'ɔ', word: 'hawed', men: [656, 1023], women: [804, 1188], children: [836, 1304] },
  { symbol: 'o', word: 'hoed', men: [498, 910], women: [555, 1036], children: [599, 1140] },
  { symbol: 'ʊ', word: 'hood', men: [469, 1123], women: [519, 1229], children: [571, 1506] },
  { symbol: 'u', word: 'who’d', men: [380, 992], women: [460, 1106], children: [493, 1401] },
  { symbol: 'ʌ', word: 'hud', men: [621, 1181], women: [760, 1416], children: [738, 1538] },
  { symbol: 'ɝ', word: 'heard', men: [475, 1379], women: [524, 1588], children: [586, 1721] },
];
