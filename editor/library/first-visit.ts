/** The instrument on screen at a first visit. It comes with the page; the rest of the library is fetched on demand. */
export { default as FIRST_INSTRUMENT } from '../../patches/library/instruments/vowel-synth.json?raw';
