#include "engine/instrument/history.hpp"

#include <utility>

namespace hexdrum {
namespace {

constexpr std::size_t most_undo_steps = 1000;

}  // namespace

void History::change(Song song, Gesture gesture) {
  if (song == *now_) return;
  if (!gesture || gesture != gesture_) past_.push_back(now_);
  if (past_.size() > most_undo_steps) past_.pop_front();
  now_ = std::make_shared<const Song>(std::move(song));
  future_.clear();
  gesture_ = gesture;
}

void History::undo(Gesture gesture) {
  if (!can_undo() || (gesture && gesture != gesture_)) return;
  future_.push_back(std::exchange(now_, past_.back()));
  past_.pop_back();
  gesture_ = {};
}

void History::redo() {
  if (!can_redo()) return;
  past_.push_back(std::exchange(now_, future_.back()));
  future_.pop_back();
  gesture_ = {};
}

}  // namespace hexdrum
