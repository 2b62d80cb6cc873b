/**
 * The sounds that a voice makes, which are the rows of its table. Most are phonemes. A diphthong has a second row for
 * where it ends, and a stop has rows for its closure, its burst and the breath after it.
 */
export const SOUNDS: readonly string[] = `silence,
  IY,IH,EY,EH,AE,AA,AO,OW,UH,UW,AH,ER,AY,AW,OY,weak AH,weak IH,EY end,OW end,AY end,AW end,OY end,
  W,Y,R,L,late R,late L,M,N,NG,F,TH,S,SH,HH,V,DH,Z,ZH,CH,JH,flap,
  P,T,K,B,D,G,P burst,T burst,K burst,B burst,D burst,G burst,P breath,T breath,K breath`.split(/,\s*/);

export const SILENCE = 0;
