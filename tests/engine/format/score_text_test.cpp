#include "engine/format/score/import.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// `BEAT:TRACK` for each hit.
std::string played(const std::string& score) {
  const Song song = import_score("score", score).song;
  std::string text;
  for (const Hit& hit : hits_of(song, song.length()))
    text += (text.empty() ? "" : " ") + hit.beat.to_string() + ":" + song.tracks[hit.track].name;
  return text;
}

std::vector<std::string> warnings(const std::string& score) {
  std::vector<std::string> all;
  for (const Diagnostic& warning : import_score("score", score).warnings) {
    all.push_back(std::to_string(warning.line) + ":" + std::to_string(warning.column) + ": " +
                  warning.message);
  }
  return all;
}

auto warning(const std::string& place, const std::string& words) {
  return AllOf(StartsWith(place + ": "), HasSubstr(words));
}

std::string refusal(const std::string& score) {
  try {
    import_score("score", score);
    return "";
  } catch (const InputError& error) {
    return error.what();
  }
}

const std::string one_kick = "i $dseq 0 1 $kick \"f\"\n";

TEST(ScoreText, ReadsMacrosInTheirUsualSpellings) {
  const std::string score = R"(# define dseq # 1 #
#define kick #2#
#define	snare
  #3# ; the body may be on the next line
#define PAIR #f.8.#
#define HIT(AT'WHO) #i$dseq. [$AT+1] 1 $WHO 0.5 0 0 0 0 "$PAIR."#
#ifdef LOUD
  #define kick #3#
#else
  $HIT(0'$kick)
#end
$HIT((1+1)*2'$snare) /* i1 0 1 2 "f"
*/ i1 8 1 2 .5 0 0 0 0 "f" // the last
)";
  EXPECT_EQ(played(score), "1:kick 3/2:kick 5:snare 11/2:snare 8:kick");
  EXPECT_THAT(warnings(score), ElementsAre());
}

TEST(ScoreText, TakesNamesFromTheOrchestraAndStatementsFromTheScoreAlone) {
  const std::string score = R"(<CsoundSynthesizer><CsOptions>-odac</CsOptions>
<CsInstruments>
#define gain #5#
#define dseq #7#
#define zap #5#
#include "./dseq.csinstr"
instr $zap ; see <CsScore> below
  i1 = p4
endin
</CsInstruments>
<CsScore>
i 7 0 1 5 "f"
i 5 0 1 2 "face.wav"
</CsScore></CsoundSynthesizer>)";
  EXPECT_EQ(played(score), "0:zap");
  EXPECT_THAT(warnings(score), ElementsAre(warning("12:9", "Unknown instrument \"zap\""),
                                           warning("13:1", "Skipped this i statement")));
}

TEST(ScoreText, TakesStatementsPastedOnOneLineWithNoDefines) {
  const std::string score =
      "i $dseq 0 1 $hihat 0.5 0 0 0 0 \"8…8\" i\u00a0$dseq 2 1 $snare 0.5 - - - - “f”";
  EXPECT_EQ(played(score), "0:hihat 1:hihat 2:snare");
  EXPECT_THAT(warnings(score), ElementsAre());
}

TEST(ScoreText, CarriesFieldsFromTheStatementBefore) {
  EXPECT_EQ(played("i1 2 1 $kick .5 0 0 0 0 \"f\"\n i. + . . . . . . . \".f\"\n i1 .\n"
                   "i9 0 20\n i1 ^+4 1 $snare"),
            "2:kick 13/4:kick 17/4:kick 33/4:snare");
}

TEST(ScoreText, WorksOutBracketsExactly) {
  EXPECT_EQ(played("i1 [1/3] 1 $kick \"f\" i1 [ 2^3 - (1 + [5 % 3]) * -2 ] 1 $kick \"f\""),
            "1/3:kick 14:kick");
  for (const std::string start : {"[1/0]", "[1+]", "[~]", "-1", "<"}) {
    const std::string statement = "i1 " + start + " 1 $kick \"f\"";
    EXPECT_THAT(warnings(one_kick + statement), ElementsAre(warning("2:4", "start beat")));
  }
}

TEST(ScoreText, ASectionStartsAtTheStatedEndOfTheLastOrElseAfterItsPhrases) {
  EXPECT_EQ(
      played(one_kick + "s 8\n" + one_kick + "f0 3\ns\ni1 0 1 $kick \"r2 f\"\ns\nb 1\n" + one_kick),
      "0:kick 8:kick 11:kick 14:kick");
}

TEST(ScoreText, ADurationOtherThanOneStretchesThePhrase) {
  EXPECT_EQ(played("i1 0 2 $kick \"ff\""), "0:kick 1/2:kick");
}

TEST(ScoreText, TheTempoIsSixtyUnlessItIsGiven) {
  EXPECT_EQ(import_score("", one_kick).song.tempo_bpm(), 60);
  EXPECT_EQ(import_score("", one_kick + "t 0 93.5").song.tempo_bpm(), 93.5);
  EXPECT_THAT(warnings(one_kick + "t 0 900"), ElementsAre(warning("2:1", "plays at 400")));
}

TEST(ScoreText, ALaterTempoGoesToThePatternsThatItIsFor) {
  const std::string score = "t 0 120 4 120 4 60\ni1 0 1 $kick \"r1 f\"\ni1 4 1 $kick \"r2 ff\"";
  std::vector<double> seconds;
  for (const TimedHit& hit : hits_of(import_score("", score).song, Beats(8)))
    seconds.push_back(hit.seconds);
  EXPECT_THAT(seconds, testing::Pointwise(testing::DoubleNear(1e-4), {0, 2, 4}));
  EXPECT_THAT(warnings(score), ElementsAre());
}

TEST(ScoreText, ABadPhrasePlaysUpToItsError) {
  const std::string score = "\ni1 0 1 $kick \"f…f r8f.f\"\ni1 4 1 $kick \"bin 1\"";
  EXPECT_EQ(played(score), "0:kick 1:kick 4:kick");
  EXPECT_THAT(warnings(score), ElementsAre(warning("2:21", "Expects ' ', t or d here."),
                                           warning("3:16", "plays up to")));
}

TEST(ScoreText, NamesWhatItSkipsWithItsLine) {
  const std::string score =
      "#include \"more.sco\"\n" + one_kick + "a 0 0 4\nFigure 3\ni 2 0 1 0.5\ne\n" + one_kick;
  EXPECT_EQ(played(score), "0:kick");
  EXPECT_THAT(warnings(score),
              ElementsAre(warning("1:1", "more.sco"), warning("3:1", "a statement"),
                          warning("4:1", "Figure 3"), warning("5:1", "i statement"),
                          warning("7:1", "follows the e")));
  EXPECT_THAT(warnings("<CsScore bin=\"python\">\n" + one_kick + "</CsScore>"),
              ElementsAre(warning("1:22", "never run")));
}

TEST(ScoreText, RefusesAScoreWithNothingToPlayAndSaysWhy) {
  EXPECT_THAT(refusal(""), HasSubstr("nothing to play"));
  EXPECT_THAT(refusal("i1 0 1 $kick \"xf\""), HasSubstr("score:1:15: Expects"));
  EXPECT_THAT(refusal("<CsInstruments></CsInstruments>"), HasSubstr("no <CsScore>"));
}

TEST(ScoreText, RefusesWhatWouldExplodeAndNamesTheLimit) {
  EXPECT_THAT(refusal("#define A #$A#\n$A"), AllOf(StartsWith("score:2:1"), HasSubstr("32")));
  std::string doubling = "#define M0 ##\n";
  for (int i = 1; i <= 30; ++i) {
    const std::string inner = "$M" + std::to_string(i - 1);
    doubling.append("#define M" + std::to_string(i) + " #").append(inner + inner).append("#\n");
  }
  EXPECT_THAT(refusal(doubling + "$M30"), HasSubstr("4000000 bytes"));
  EXPECT_THAT(refusal("i1 1e300 1 $kick \"f\""), HasSubstr("65536 beats"));
  EXPECT_THAT(refusal(one_kick + "e 1e9"), HasSubstr("65536 beats"));
  EXPECT_THAT(refusal("i1 " + std::string(100'000, '[') + " 1 2 \"f\""), HasSubstr("nothing"));
  std::string crowd;
  for (int i = 0; i < 65; ++i) crowd += one_kick;
  EXPECT_THAT(refusal(crowd), AllOf(StartsWith("score:65:"), HasSubstr("64 tracks")));
}

TEST(ScoreText, AnyDamageGivesASongOrAnErrorAboutTheScore) {
  const std::string whole =
      "<CsScore>#define A(x'y) #i1 $x 1 $y .5 9 1 1 1 \"f.r8t 8\"#\nt 0 90 f 9 0 8 -2 6 2\n"
      "$A([1/3]'$fmBumper) i1 + . /* */ $A(4'$blue) s 4 ; c\ni1 0 1 $triKick \"f\" e 8</CsScore>";
  Random random(8);
  for (int trial = 0; trial < 1500; ++trial) {
    std::string score = whole;
    for (int slip = 0; slip < 3; ++slip) {
      score.replace(below(random, score.size()), below(random, 3), below(random, 2),
                    whole[below(random, whole.size())]);
    }
    EXPECT_THAT(refusal(score),
                testing::AnyOf("", HasSubstr("nothing to play"), HasSubstr("the limit")))
        << score;
  }
}

}  // namespace
}  // namespace hexdrum::test
