#include "engine/song/groups.hpp"

#include "engine/effects/delay_bus.hpp"
#include "engine/effects/master.hpp"
#include "engine/effects/room_bus.hpp"
#include "engine/effects/shimmer_bus.hpp"

namespace hexdrum {
namespace {

constexpr auto song_parameters = std::to_array<Parameter>({
    {"tempo", Unit::bpm, 20, 400, 120, Curve::linear, "Beats a minute"},
    {"swing", Unit::percent, 25, 80, 50, Curve::linear,
     "Where the second sixteenth falls in each eighth; 50 is straight"},
    {"morph", Unit::fraction, 0, 1, 0, Curve::linear,
     "Moves all the sounds between those stored as A and as B"},
});

}  // namespace

std::string_view group_name(Group group) {
  switch (group) {
    case Group::shimmer: return "shimmer";
    case Group::delay: return "delay";
    case Group::room: return "room";
    case Group::master: return "master";
    case Group::song: break;
  }
  return "";
}

ParameterTable group_parameters(Group group) {
  switch (group) {
    case Group::shimmer: return ShimmerBus::parameters();
    case Group::delay: return DelayBus::parameters();
    case Group::room: return RoomBus::parameters();
    case Group::master: return Master::parameters();
    case Group::song: break;
  }
  return song_parameters;
}

GroupSettings::GroupSettings() {
  for (const Group group : all_groups) (*this)[group] = initial_settings(group_parameters(group));
}

}  // namespace hexdrum
