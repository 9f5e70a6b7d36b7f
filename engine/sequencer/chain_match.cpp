#include "engine/sequencer/chain_match.hpp"

#include <algorithm>
#include <optional>

namespace hexdrum {

/// As a diff does, it first sets aside what the two have in common at their heads and their tails.
StayMatch match_stay(const Arrangement& old, const Arrangement& fresh, std::size_t stay) {
  const std::size_t before = old.chain.size();
  const std::size_t after = fresh.chain.size();
  const std::size_t shorter = std::min(before, after);
  std::size_t head = 0;
  while (head < shorter && old.chain[head].id == fresh.chain[head].id) ++head;
  std::size_t tail = 0;
  while (head + tail < shorter &&
         old.chain[before - 1 - tail].id == fresh.chain[after - 1 - tail].id)
    ++tail;
  if (stay < head) return {stay, true};
  if (stay >= before - tail) return {stay + after - before, true};

  const auto distance = [&](std::size_t index) {
    return std::max(index, stay) - std::min(index, stay);
  };
  std::optional<std::size_t> nearest;
  for (std::size_t index = head; index < after - tail; ++index) {
    if (fresh.chain[index].id == old.chain[stay].id &&
        (!nearest || distance(index) < distance(*nearest)))
      nearest = index;
  }
  if (nearest) return {*nearest, true};
  const std::size_t successor = std::min(stay, after - tail) % after;
  return {successor, fresh.chain[successor].id == old.chain[stay].id};
}

}  // namespace hexdrum
