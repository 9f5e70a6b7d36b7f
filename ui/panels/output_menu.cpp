#include "ui/panels/output_menu.hpp"

#include "engine/base/text.hpp"
#include "ui/panels/panel.hpp"

namespace hexdrum::ui {
namespace {

std::string users_of(const Frame& frame, OutputPair pair) {
  if (pair == OutputPair::main) return "the main mix";
  std::vector<std::string_view> users;
  for (const Track& track : frame.song().tracks) {
    if (track.options.output == pair) users.emplace_back(track.name);
  }
  for (std::size_t bus = 0; bus < bus_groups.size(); ++bus) {
    if (frame.song().bus_outputs[bus] == pair) users.push_back(group_name(bus_groups[bus]));
  }
  if (frame.view.audio_choice.metronome == pair) users.emplace_back("metronome");
  return joined(users);
}

}  // namespace

void output_menu(Frame& frame, Rect& heading, OutputPair& pair) {
  const bool missing = frame.view.audio.missing_pairs[index_of(pair)];
  if (!option_menu(frame, heading, "output", "out: " + sockets_of(pair),
                   "The sound card's outputs, or the JACK ports, that this plays on.",
                   missing ? colour::warning : colour::text))
    return;
  menu_heading(frame, "Plays on outputs");
  for (std::size_t index = 0; index < max_output_pairs; ++index) {
    const OutputPair one = pair_at(index);
    if (labelled_item(frame, sockets_of(one), users_of(frame, one), one == pair)) pair = one;
  }
  ImGui::EndPopup();
}

}  // namespace hexdrum::ui
