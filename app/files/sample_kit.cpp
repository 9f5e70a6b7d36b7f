#include "app/files/sample_kit.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <set>
#include "app/files/samples.hpp"
#include "app/files/text_file.hpp"
#include "engine/base/input_error.hpp"
#include "engine/base/sound_file_name.hpp"
#include "engine/base/text.hpp"
#include "engine/song/size.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

constexpr std::size_t most_kit_sounds = 24;

struct Role {
  /// Of the track, as in the other kits.
  std::string_view name;
  int note = 0;
  /// A file's name has one of these. One of two letters has to stand alone.
  std::array<std::string_view, 4> words;
};

/// The first that fits is taken.
constexpr auto roles = std::to_array<Role>({
    {"open", 46, {"open", "oh", "ohh"}},
    {"hat", 42, {"hat", "hh", "ch", "closed"}},
    {"kick", 36, {"kick", "bd", "bassdrum", "bass drum"}},
    {"rim", 37, {"rim", "stick", "rs"}},
    {"snare", 38, {"snare", "sd", "snr"}},
    {"clap", 39, {"clap", "cp"}},
    {"cymbal", 49, {"crash", "cymbal", "ride", "cy"}},
    {"bell", 56, {"bell", "cb"}},
    {"shaker", 70, {"shake", "maraca"}},
    {"conga", 63, {"conga"}},
    {"low", 45, {"tom", "lt"}},
    {"high", 50, {"tom", "ht"}},
});

bool names_role(const std::string& stem, const Role& role) {
  std::string words = " " + lower_case(stem) + " ";
  std::ranges::replace_if(
      words, [](unsigned char letter) { return std::isalpha(letter) == 0; }, ' ');
  return std::ranges::any_of(role.words, [&](std::string_view word) {
    return !word.empty() &&
           words.find(word.size() > 2 ? std::string(word) : " " + std::string(word) + " ") !=
               std::string::npos;
  });
}

void add_sound(Song& kit, const std::string& stem, SampleFile sample) {
  const auto fits = [&](const Role& role) { return names_role(stem, role); };
  const auto* first = std::ranges::find_if(roles, fits);
  // A second tom is the high one, but a second open hat is not the closed one.
  const auto* role = std::ranges::find_if(roles, [&](const Role& one) {
    return fits(one) && one.words[0] == first->words[0] && !kit.track_named(one.name);
  });
  const std::string wanted = role != roles.end() ? std::string(role->name) : safe_file_name(stem);
  const std::string base = track_name_problem(wanted) ? "sample" : wanted;
  std::string name = base;
  for (int number = 2; kit.track_named(name); ++number) name = base + " " + std::to_string(number);
  Track& track = add_track(kit, name, sample_voice());
  track.sample = std::move(sample);
  if (role == roles.end()) return;
  track.settings[track_knob::note] = role->note;
  if (role->name == "hat" || role->name == "open") track.options.choke = 1;
}

}  // namespace

SampleKit kit_from_folder(const std::filesystem::path& folder) {
  std::set<std::filesystem::path> files;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error);
       !error && entry != std::filesystem::directory_iterator(); entry.increment(error)) {
    if (is_sound_file(entry->path()) && !entry->path().filename().string().starts_with('.'))
      files.insert(entry->path());
  }
  SampleKit found;
  for (const std::filesystem::path& file : files) {
    if (found.kit.tracks.size() == most_kit_sounds) {
      found.left_out += "A kit takes the first " + std::to_string(most_kit_sounds) + " sounds. ";
      break;
    }
    if (SampleFile sample = load_sample(file); sample.data) {
      add_sound(found.kit, file.stem().string(), std::move(sample));
    } else {
      found.left_out += file.filename().string() + " cannot be read. ";
    }
  }
  if (found.kit.tracks.empty())
    throw InputError(
        folder.string(),
        error ? error.message() + "."
              : found.left_out + "There is no sound file in this folder to make a kit of.");
  return found;
}

}  // namespace hexdrum
