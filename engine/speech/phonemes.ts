// American English in ARPAbet, as the CMU dictionary writes it. A vowel may end in its stress: 1, 2, or 0 for none.

const setOf = (names: string): ReadonlySet<string> => new Set(names.split(' '));

export const VOWELS = setOf('AA AE AH AO AW AY EH ER EY IH IY OW OY UH UW');
export const CONSONANTS = setOf('B CH D DH F G HH JH K L M N NG P R S SH T TH V W Y Z ZH');
export const VOICELESS = setOf('CH F HH K P S SH T TH');
export const STOPS = setOf('B D G K P T');

export const withoutStress = (phoneme: string): string => phoneme.replace(/[012]$/, '');
export const isVowel = (phoneme = ''): boolean => VOWELS.has(withoutStress(phoneme));
export const isPhoneme = (phoneme: string): boolean => isVowel(phoneme) || CONSONANTS.has(phoneme);

/** Text that cannot be sung. The message is for users. */
export class LyricsError extends Error {
  override name = 'LyricsError';
}
