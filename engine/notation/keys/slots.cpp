#include "engine/notation/keys/slots.hpp"

#include <algorithm>

#include "engine/notation/dseq_writer.hpp"
#include "engine/notation/phrase_builder.hpp"

namespace hexdrum::keys {
namespace {

/// With slots as long as `unit`, or as much shorter as it takes for a resolution to give them.
void add_slots(std::vector<Slot>& slots, Beats from, Beats to, Beats unit) {
  unit = writable_unit(unit);
  require_playable_length(unit, 0);
  if (std::ssize(slots) + floor_divide(to - from, unit) > static_cast<std::int64_t>(max_steps))
    refuse_step_count(0);
  for (Beats start = from; start < to; start += unit) slots.push_back({start, unit});
}

/// The longest equal steps from `from` to `to` on which all the notes there start.
Beats unit_for(std::span<const MelodyNote> notes, Beats from, Beats to) {
  Beats unit = to - from;
  for (const MelodyNote& note : notes_within(notes, from, to))
    unit = common_unit(unit, note.start - from);
  return unit;
}

}  // namespace

std::span<const MelodyNote> notes_within(std::span<const MelodyNote> notes, Beats from, Beats to) {
  return {std::ranges::lower_bound(notes, from, {}, &MelodyNote::start),
          std::ranges::lower_bound(notes, to, {}, &MelodyNote::start)};
}

void fit_to_length(std::vector<Slot>& slots, Beats length) {
  while (!slots.empty() && slots.back().end() > length) slots.pop_back();
  const Beats end = slots.empty() ? Beats() : slots.back().end();
  if (end == length) return;
  const Beats last = slots.empty() ? sixteenth() : slots.back().length;
  add_slots(slots, end, length, common_unit(last, length - end));
}

std::vector<Slot> divided_for(std::span<const Slot> slots, std::span<const MelodyNote> notes) {
  std::vector<Slot> divided;
  while (!slots.empty()) {
    // The slots up to the next whole beat.
    const auto last = std::ranges::find_if(slots.first(slots.size() - 1), [](const Slot& slot) {
      return slot.end().denominator() == 1;
    });
    const std::span<const Slot> beat =
        slots.first(static_cast<std::size_t>(last - slots.begin()) + 1);
    slots = slots.subspan(beat.size());

    std::optional<Beats> finest;
    for (const Slot& slot : beat) {
      const Beats unit = unit_for(notes, slot.start, slot.end());
      if (unit != slot.length) finest = std::min(unit, finest.value_or(unit));
    }
    // A triplet among sixteenths reads better as a beat of triplets than as a sixteenth in three.
    const Beats whole = finest ? unit_for(notes, beat.front().start, beat.back().end()) : Beats();
    if (finest && whole > *finest) {
      add_slots(divided, beat.front().start, beat.back().end(), whole);
      continue;
    }
    for (const Slot& slot : beat) {
      const Beats unit = finest ? unit_for(notes, slot.start, slot.end()) : slot.length;
      if (unit == slot.length) {
        divided.push_back(slot);
      } else {
        add_slots(divided, slot.start, slot.end(), unit);
      }
    }
  }
  return divided;
}

}  // namespace hexdrum::keys
