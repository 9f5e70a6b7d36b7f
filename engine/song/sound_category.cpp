#include "engine/song/sound_category.hpp"

namespace hexdrum {

std::string category_of(const Track& sound) {
  const std::string_view voice = sound.voice->name;
  if (sound.voice->pitched) {
    const auto attack = find_parameter(sound.voice->parameters, "attack");
    if (sound.note() < 45) return "bass";
    return attack && sound.settings[*attack] > 0.03 ? "pads" : "leads";
  }
  if (voice == "kick" || voice == "snare" || voice == "clap" || voice == "sample")
    return std::string(voice) + "s";
  if (voice == "hihat") return "cymbals";
  return voice == "noise" || voice == "impulse" ? "effects" : "percussion";
}

}  // namespace hexdrum
