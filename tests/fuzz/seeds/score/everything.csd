<CsoundSynthesizer>
<CsInstruments>
#include "dseq.csinstr"
#define dseq # 1 #
#define kick # 2 #
#define gong # 3 #
instr $gong
endin
</CsInstruments>
<CsScore>
#define BAR(at'hits) # i $dseq $at 1 $kick 1 0.5 0 0 0 "$hits" #
#ifdef BAR
t 0 120 8 140 ; a comment
#else
#undef BAR
#end
f 1 0 4 -2 1 2 3 4
$BAR(0'f... 8.4.)
$BAR.([2 + 1/3 * 2^2]'r8t f8f)
i $dseq + 2 $gong "r4d5 f.8.8" /* stretched */
i . ^+4 . $fmBumper 1 1 "ff"
s 16
b 2
i $dseq 0 1 $snare "..f."
f 0 8
e 12
</CsScore>
</CsoundSynthesizer>
