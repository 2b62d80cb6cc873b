import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { CutLinkError, readLink, unpackLink, writeLink } from '../../../patches/files/link.ts';
import { isLink } from '../../../patches/files/link-text.ts';
import { writePatch } from '../../../patches/files/write.ts';
import { instrumentNames, readInstrument } from '../../../patches/library/instruments.ts';

const SITE = 'https://example.org/a/long/path/to/where/the/synthesizer/is/served/';
const patch = readInstrument('vowel-synth');
const [text, link] = [writePatch(patch), writeLink(patch, SITE)];

function refusalOf(broken: string) {
  try {
    readLink(broken);
  } catch (error) {
    return error;
  }
}

test('every library instrument comes back from a link of under 4,000 characters', () => {
  for (const name of instrumentNames()) {
    const instrument = readInstrument(name);
    const its = writeLink(instrument, SITE);
    expect(its.length, name).toBeLessThan(4000);
    expect(writePatch(readLink(its)), name).toBe(writePatch(instrument));
  }
});

test('zlib finds the patch file in a link', () => {
  expect(inflateRawSync(Buffer.from(link.split('.').at(-1), 'base64url')).toString()).toBe(text);
});

describe('a link is read', () => {
  const wrapped = (join: string) => link.match(/.{1,72}/g).join(join);
  test.each([
    ['wrapped', wrapped('\r\n')],
    ['quoted in a reply', `> > ${wrapped('\n> > ')}`],
    ['as quoted-printable', wrapped('=\r\n')],
    ['with its breaks escaped by an address bar', wrapped('%20%3E%0A')],
    ['with invisible hyphens', wrapped('\u00ad')],
    ['escaped', encodeURIComponent(link)],
    ['in a sentence', `Try this: <${link}>.\nThanks`],
    ['with words straight after it', `${link}\nSent from my phone`],
  ])('%s', (_, arrived) => {
    expect(isLink(arrived)).toBe(true);
    expect(writePatch(readLink(arrived))).toBe(text);
  });
});

test('a patch that mentions a link is no link', () => {
  expect(isLink(writePatch({ ...patch, description: link }))).toBe(false);
});

test('a link cut anywhere is whole, or says so and offers only what the patch had', () => {
  const kept = new Set<number>();
  for (let length = link.indexOf('#') + '#patch.'.length; length < link.length; length += 3) {
    const error = refusalOf(link.slice(0, length));
    if (!error) expect(writePatch(readLink(link.slice(0, length)))).toBe(text);
    else expect(error).toBeInstanceOf(CutLinkError);
    const part = error?.salvage?.patch;
    if (!part) continue;
    expect([...part.nodes]).toEqual([...patch.nodes].slice(0, part.nodes.size));
    expect(part.cables).toEqual(patch.cables.slice(0, part.cables.length));
    expect(error.message).toContain(`holds ${part.nodes.size} node`);
    if (part.cables.length < patch.cables.length) expect(error.message).toMatch(/Lost: .*cables/);
    kept.add(part.nodes.size);
  }
  expect(kept.size).toBe(patch.nodes.size);
});

test.each([
  ['a lost line', link.slice(0, 400) + link.slice(472), 'cut short'],
  ['a changed character', link.slice(0, 900) + (link[900] === 'A' ? 'B' : 'A') + link.slice(901), 'damaged'],
  ['no fragment', SITE, 'holds no patch'],
  ['a newer version', link.replace('#patch.1.', '#patch.2.'), 'newer Sideband'],
])('a link with %s is explained', (_, broken, cause) => {
  expect(() => readLink(broken)).toThrow(cause);
});

test('a link that swells past the limit is refused', () => {
  const data = deflateRawSync(Buffer.alloc(2 ** 26, ' ')).toString('base64url');
  expect(() => unpackLink(`#patch.1.${data.length}.0.${data}`)).toThrow('unpacks to more than 8 MB');
});
