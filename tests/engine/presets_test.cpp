#include <filesystem>
#include <map>
#include <set>

#include "engine/format/score/import.hpp"
#include "engine/song/sound_category.hpp"
#include "support/loudness.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// Paths in the project, in order.
std::set<std::string> presets_in(const std::string& folder) {
  const std::filesystem::path root = HEXDRUM_SOURCE_FOLDER;
  std::set<std::string> paths;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(root / "presets" / folder)) {
    if (entry.is_regular_file()) paths.insert(entry.path().lexically_relative(root).string());
  }
  return paths;
}

/// One hit of a track of a sound or a kit, with no reverb to wait for.
Sound one_hit(const std::string& path, const std::string& track) {
  Song song = song_from(file_text(path) + "[pattern.a]\n" + track + " = 'f...'\n");
  for (std::size_t i = 0; i < song.tracks.size(); ++i)
    song.tracks.edit(i).settings[track_knob::shimmer] = 0;
  return rendered(song, Beats(1));
}

/// One bar of a song, and no more of its tail than fits.
Sound first_seconds(const Song& song, double seconds) {
  Stage stage(song, false);
  stage.remote.perform(action::Play{Beats(), Beats(4)});
  stage.run(seconds, 2048);
  return stage.sound;
}

TEST(Presets, AllLoadWithNoWarning) {
  for (const std::string& path : presets_in(""))
    EXPECT_TRUE(read_song(path, file_text(path)).warnings.empty()) << path;
}

TEST(Presets, SoundsAreOneTrackNamedAsTheFile) {
  EXPECT_GE(presets_in("sounds").size(), 120);
  for (const std::string& path : presets_in("sounds")) {
    const std::string name = std::filesystem::path(path).stem().string();
    ASSERT_THAT(names_of(song_from(file_text(path)).tracks), ElementsAre(name));
  }
}

TEST(Presets, KitsShareTheirTrackNames) {
  const std::vector<std::string_view> known{"kick",   "snare", "hat",   "open",   "clap", "rim",
                                            "low",    "high",  "conga", "claves", "bell", "cymbal",
                                            "shaker", "ping",  "bass",  "lead",   "pad"};
  EXPECT_GE(presets_in("kits").size(), 8);
  for (const std::string& path : presets_in("kits")) {
    const Song kit = song_from(file_text(path));
    EXPECT_THAT(names_of(kit.tracks), testing::IsSubsetOf(known)) << path;
    EXPECT_THAT(names_of(kit.tracks),
                testing::IsSupersetOf({"kick", "snare", "hat", "open", "clap", "bass", "pad"}))
        << path;
    for (const Track& track : kit.tracks) {
      EXPECT_EQ(track.options.choke, track.name == "hat" || track.name == "open" ? 1 : 0) << path;
    }
  }
}

TEST(Presets, EverySoundIsAsLoudAsItsCategory) {
  const std::map<std::string, double> lufs_of{
      {"kicks", -19},   {"snares", -23},     {"claps", -24},   {"hats", -30},
      {"cymbals", -26}, {"percussion", -25}, {"effects", -25}, {"bass", -21},
      {"leads", -22},   {"keys", -22},       {"pads", -22}};
  for (const char* folder : {"sounds", "kits"}) {
    for (const std::string& path : presets_in(folder)) {
      const Song preset = song_from(file_text(path));
      for (const Track& track : preset.tracks) {
        // These are held to the machine that they are after.
        if (path.ends_with("808.toml") && !track.voice->pitched) continue;
        Song song = track_song("voice='kick'",
                               track.options.value.kind == Target::Kind::pitch ? "r1 0" : "r1 f");
        song.tracks.edit(0) = {song.tracks[0].id, track.name, track.voice, track.settings,
                               track.options};
        const Sound sound = first_seconds(song, 2.5);
        const double open_hat = category_of(track) == "hats" && track.note() == 46 ? 3 : 0;
        // A kit has a balance of its own.
        EXPECT_NEAR(highest_momentary_lufs(sound), lufs_of.at(category_of(track)) + open_hat,
                    folder[0] == 'k' ? 4 : 1)
            << path << " " << track.name;
        EXPECT_LT(sound.peak(), 0.8) << path << " " << track.name;
      }
    }
  }
}

TEST(Presets, DemosAreMixedToOneLoudness) {
  for (const std::string& path : presets_in("songs")) {
    const Song song = song_from(file_text(path));
    EXPECT_THAT(integrated_lufs(rendered(song, song.length())), within(-18.0, -12.0)) << path;
  }
}

TEST(Presets, DemosHaveSeveralPatternsAndStayOffTheLimiter) {
  EXPECT_GE(presets_in("songs").size(), 9);
  for (const std::string& path : presets_in("songs")) {
    const Song song = song_from(file_text(path));
    EXPECT_GE(song.patterns.size(), 3) << path;
    // A bar or two of each pattern takes a fraction of the time that the whole chain would.
    Song digest = song;
    digest.chain.edit().clear();
    for (std::size_t i = 0; i < digest.patterns.size(); ++i) {
      Pattern& pattern = digest.patterns.edit(i);
      pattern.beats = std::min(song.length_of(pattern), Beats(8));
      digest.chain.edit().push_back({pattern.id, 1});
    }
    const Sound sound = rendered(digest, digest.length());
    EXPECT_THAT(sound.peak(), within(0.3F, 1.0F)) << path;
    const auto near_ceiling = [](float sample) { return std::abs(sample) > 0.95F; };
    EXPECT_LT(std::ranges::count_if(sound.left, near_ceiling) +
                  std::ranges::count_if(sound.right, near_ceiling),
              sound.left.size() / 10'000)
        << path;
  }
}

/// The figures of a rendering of the original. The dseq library is Jacob Joaquin's, and the TR-808
/// instruments are Iain McCurdy's.
struct Reference {
  std::string name;
  /// What follows the instrument in a score. Empty for a track of the 808 kit.
  std::string statement;
  double peak_db = 0;
  double energy_seconds = 0;
  double centroid_hz = 0;
  /// 0 if it has no pitch.
  double strongest_hz = 0;
};

void expect_like(const Sound& sound, const Reference& reference) {
  SCOPED_TRACE(reference.name);
  const Spectrum spectrum(sound);
  EXPECT_NEAR(20 * std::log10(sound.peak()), reference.peak_db, 3);
  EXPECT_NEAR(sound.energy_seconds() / reference.energy_seconds, 1, 0.25);
  EXPECT_NEAR(std::log2(spectrum.centroid_hz() / reference.centroid_hz), 0, 0.5);
  if (reference.strongest_hz == 0) return;
  // The references are to the nearest hertz, and so are the bins.
  EXPECT_NEAR(spectrum.strongest_hz(), reference.strongest_hz,
              1.5 + 0.005 * reference.strongest_hz);
}

const std::vector<Reference> library{
    {"kick", R"(0.5 0 0 0 0 "f")", -5.7, 0.191, 57, 51},
    {"snare", R"(0.5 0 0 0 0 "f")", -1.8, 0.079, 955, 179},
    {"hihat", R"(0.5 0 0 0 0 "f")", -6.7, 0.064, 9609},
    {"sineKick", R"(0.5 70 0.7 0.5 0.1 "f")", -6.1, 0.315, 64, 65},
    {"gaussBurst", R"(0.5 0.05 0.7 0 0 "f")", -8.3, 0.047, 11'016},
    {"triKick", R"(0.5 100 0.5 2 0.5 "f")", -9.2, 0.308, 103, 96},
    {"lofiSnare", R"(0.5 0.15 2 0.25 0 "f")", -11.3, 0.075, 3202},
    {"fugwhump", R"(0.5 2 0.3 100 50 "f")", -5.9, 1.207, 63, 50},
    {"fmBumper", R"(0.5 100 0 0 0 "f")", -8.6, 0.181, 133},
    {"clapper", R"(0.5 1 1 1.5 0.65 "f")", -12.7, 0.077, 2315},
    // Three quarters of the original's energy is DC. Its centroid and pitch are from 20 Hz up.
    {"simpleRez", R"(0.5 5.10 0 0 0 "0")", -5.2, 0.154, 138, 58},
    {"blue", R"(0.5 9.029 23 10 0 "r2 f")", -6.0, 0.400, 5444, 5569},
    {"black", R"(0.5 13.045 6000 8000 30 "f")", -6.2, 0.023, 10'640, 10'858},
    {"copper", R"(1 8 3000 50 10 "r2 f")", -13.4, 0.635, 263},
    {"psyKick", R"(0.5 44 0.01 0 0 "f")", -6.1, 0.165, 99, 43},
    {"psyBass", R"(0.5 5.09 0.04 0.5 0 "0")", -5.6, 0.075, 114, 55},
    {"fofVoice", R"(0.5 8.00 0.125 0.5 0.125 "0")", -10.8, 0.292, 563, 524}};

Song imported(const std::string& name, const std::string& statement) {
  return import_score("score", "t 0 120\ni $dseq 0 1 $" + name + " " + statement).song;
}

TEST(Presets, ImportedInstrumentsMeasureLikeTheOriginals) {
  for (const Reference& reference : library)
    expect_like(rendered(imported(reference.name, reference.statement), Beats(4)), reference);
}

TEST(Presets, TheLibrarysSoundsAreWhatTheImporterMakesOfTheirUsualNumbers) {
  for (const Reference& reference : library) {
    const Song sound = song_from(file_text("presets/sounds/" + reference.name + ".toml"));
    Track track = imported(reference.name, "\"f\"").tracks[0];
    track.id = sound.tracks[0].id;
    track.settings[track_knob::level] = sound.tracks[0].settings[track_knob::level];
    EXPECT_TRUE(sound.tracks[0] == track) << reference.name;
  }
}

TEST(Presets, The808KitMeasuresLikeItsReferences) {
  const std::vector<Reference> references{
      {"kick", "", -6.6, 0.205, 59, 51},     {"snare", "", -7.3, 0.018, 595},
      {"hat", "", -11.3, 0.019, 12'290},     {"open", "", -11.2, 0.290, 11'655},
      {"clap", "", -10.5, 0.096, 2563},      {"low", "", -10.9, 0.106, 95, 90},
      {"high", "", -10.8, 0.076, 207, 200},  {"cymbal", "", -14.3, 0.177, 10'259},
      {"rim", "", -12.9, 0.006, 1853, 1696}, {"claves", "", -14.2, 0.010, 2548, 2500},
      {"bell", "", -15.7, 0.104, 847, 845},  {"shaker", "", -15.8, 0.0012, 9509},
      {"conga", "", -18.2, 0.083, 313, 310}};
  for (const Reference& reference : references)
    expect_like(one_hit("presets/kits/808.toml", reference.name), reference);
}

}  // namespace
}  // namespace hexdrum::test
