// How a word that no dictionary has is probably said.
import { isVowel, VOICELESS } from './phonemes.ts';

/**
 * Each rule is a pattern for the letters at hand, and their phonemes. The first that fits is taken. V is a vowel and
 * C a consonant, and M is what makes the vowel before it long: one consonant and a silent e, or the like.
 */
const RULES = `
  augh=AO a[iy]=EY a[uw]=AO a+h?$=AA aa+h?=AA a(?=ll$|l[kt])=AO (?<=w)ar=AO,R are$=EH,R (?<=V.+)ar(?=d?s?$)=ER
  ar(?!V|r)=AA,R (?<=V.+)a(?=ges?$)=IH a(?=M|tion|nge)=EY a=AE
  mb$=M bb?=B (?<=^s)ch=K ch(?=r|l)=K t?ch=CH ck=K ci(?=[aou])=SH cc(?=[eiy])=K,S s?c(?=[eiy])=S cc?=K
  dg=JH (?<=V.*[td])ed$=IH,D (?<=V.*([pkfsx]|[cs]h|c))ed$=T (?<=V.*C)ed$=D dd?=D
  eigh=EY eau=OW e[ea]r=IH,R ee+=IY ea=IY ey$=IY e[iy]=AY e[uw]=UW eh$=EY err?(?!V)=ER (?<=V.+)er=ER
  (?<=V.*([sxzcg]|[cs]h))es$=IH,Z (?<=V.*C)e(?=s?$|ly$|ful$|less$|ness$|ment$)= e$=IY e(?=Ce$|[oa])=IY e=EH
  ff?=F ^gh=G gh= ^gn|gn$=N gue$=G (?<=.)g(?=[eiy])=JH gg?=G h(?=V)=HH h=
  igh=AY (?<=^C+)ie=AY ie=IY ir(?!V)=ER (?<=V.+)i(?=(ve|ce|ne)s?$)=IH i(?=M|[nl]d$|gn$)=AY i(?=V|$)=IY i=IH
  j=JH ^kn=N kk?=K (?<=C)le(?=[sd]?$)=AH,L ll?=L m+=M ng(?=[eiy](?!n))=N,JH ng(?=[aoulr])=NG,G ng=NG n(?=k)=NG nn?=N
  ough(?=t)=AO ough=OW oo(?=k)=UH oor=AO,R oo+h?=UW o[iy]=OY o[aeh]=OW (?<=V.+)ous$=AH,S ow$=OW ou$=UW o[uw]=AW
  (?<=w|V.+)or(?=[sdkmt]?$)=ER or=AO,R o(?=M|$|ld|C[aio])=OW o(?=ng|ff|ss)=AO o=AA
  ph=F ^ps=S pp?=P que$=K qu=K,W q=K ^[wr]?rh?=R rr?=R
  sch=SH sh+=SH (?<=V)sion=ZH,AH,N s?sion=SH,AH,N ss+=S (?<=[pkft]e?'?|u)s$=S s$=Z (?<=V)s(?=e|ing|m)=Z s=S
  tion=SH,AH,N ti(?=a|ou)=SH ture=CH,ER th=TH tt?=T
  ur(?!V)=ER u[ei]=UW uh=AH (?<=^|[bcfhmp])u(?=CV)=Y,UW u(?=CV|V|$)=UW u=AH
  v=V wh?=W ^x=Z x=K,S (?<=^|V)y(?=V)=Y (?<=^C+)y$=AY y(?=M)=AY y(?=V|$)=IY y=IH z+=Z .=`
  .trim()
  .split(/\s+/)
  .map((rule) => {
    const at = rule.lastIndexOf('=');
    const pattern = rule
      .slice(0, at)
      .replaceAll('M', '[^aeiouyx](?:e[sdr]?|ing|le|y|ely)$')
      .replaceAll('V', '[aeiouy]')
      .replaceAll('C', '[^aeiouy]');
    return { pattern: new RegExp(pattern, 'y'), phonemes: rule.slice(at + 1).match(/\w+/g) ?? [] };
  });

const LETTER_NAMES =
  `EY,B IY,S IY,D IY,IY,EH F,JH IY,EY CH,AY,JH EY,K EY,EH L,EH M,EH N,OW,P IY,K Y UW,AA R,EH S,T IY,Y UW,\
V IY,D AH B AH0 L Y UW,EH K S,W AY,Z IY`.split(',');
/** The stress falls just before these endings. */
const STRESSING = /(ion|ian|ial|ic|ious)s?$/;
const REDUCED = /^(AA|AE|AH|EH)$/;
/** No word is longer, and the rules look back over all of one. */
const LONGEST_WORD = 60;

function applyRules(spelling: string): string[] {
  const phonemes: string[] = [];
  for (let at = 0; at < spelling.length;) {
    for (const { pattern, phonemes: sounds } of RULES) {
      pattern.lastIndex = at;
      if (!pattern.test(spelling)) continue;
      phonemes.push(...sounds);
      at = pattern.lastIndex;
      break;
    }
  }
  return phonemes;
}

/** A word's phonemes with those of -s or -'s. */
export function plural(phonemes: readonly string[]): string[] {
  const last = phonemes[phonemes.length - 1];
  return [...phonemes, ...(/^([SZ]H?|CH|JH)$/.test(last) ? ['IH0', 'Z'] : [VOICELESS.has(last) ? 'S' : 'Z'])];
}

export function soundOut(spelling: string): string[] {
  if (spelling.length > LONGEST_WORD)
    return [spelling.slice(0, LONGEST_WORD), spelling.slice(LONGEST_WORD)].flatMap(soundOut);
  if (spelling.includes('-')) return spelling.split('-').flatMap(soundOut);
  if (/.'s$/.test(spelling)) return plural(soundOut(spelling.slice(0, -2)));
  const letters = spelling.replaceAll("'", '');
  // Without a vowel it is initials, unless it is a hum or a hush.
  if (!/[aeiouy]|^h*mm+$|^s+hh+$|^zzz|^sss/.test(letters) || /^[^a]$/.test(letters))
    return [...letters].flatMap((letter) => LETTER_NAMES[parseInt(letter, 36) - 10].split(' '));
  const phonemes = applyRules(letters);
  const count = phonemes.filter(isVowel).length;
  const stressed = Math.max(0, count - (STRESSING.test(letters) || /[aio]$/.test(letters) ? 2 : 3));
  let vowel = 0;
  return phonemes.map((phoneme) => {
    if (!isVowel(phoneme)) return phoneme;
    return vowel++ === stressed ? `${phoneme}1` : `${REDUCED.test(phoneme) ? 'AH' : phoneme}0`;
  });
}
