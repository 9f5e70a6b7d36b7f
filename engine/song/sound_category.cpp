#include "engine/song/sound_category.hpp"

namespace hexdrum {

std::string category_of(const Track& sound) {
  const std::string_view voice = sound.voice->name;
  if (sound.voice->pitched) {
    const auto knob = [&](std::string_view name) {
      const auto index = find_parameter(sound.voice->parameters, name);
      return index ? sound.settings[*index] : 0;
    };
    if (sound.note() < 45) return "bass";
    if (knob("attack") > 0.03) return "pads";
    return knob("sustain") == 0 && knob("decay") > 0.8 ? "keys" : "leads";
  }
  if (voice == "sample") return "samples";
  // A voice can stand in for another drum, which its General MIDI note then names.
  if (sound.note() == 42 || sound.note() == 44 || sound.note() == 46) return "hats";
  if (voice == "kick" || sound.note() == 36) return "kicks";
  if (voice == "snare" || sound.note() == 38) return "snares";
  if (voice == "clap" || sound.note() == 39) return "claps";
  if (voice == "hihat" || voice == "cymbal") return "cymbals";
  return voice == "noise" || voice == "impulse" ? "effects" : "percussion";
}

}  // namespace hexdrum
