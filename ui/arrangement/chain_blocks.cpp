#include "ui/arrangement/chain_blocks.hpp"

#include <algorithm>
#include "engine/song/chain.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/paint.hpp"
#include "ui/widgets/time_text.hpp"

namespace hexdrum::ui {
namespace {

constexpr float narrowest_block = 58;

/// Chips for all the patterns. Returns the one that is clicked.
std::optional<PatternId> choose_pattern(Frame& frame, const char* heading) {
  const IdScope scope(heading);
  menu_heading(frame, heading);
  std::optional<PatternId> chosen;
  for (std::size_t count = 0; const Pattern& pattern : frame.song().patterns) {
    if (chip(frame, pattern.name, count++ % 5 == 0)) chosen = pattern.id;
    frame.name_item(heading, pattern.name);
  }
  return chosen;
}

void draw_append(Frame& frame, Rect box) {
  const bool clicked = button(frame, "append", box, "+");
  frame.name_item("", "append");
  frame.explain("Add a pattern to the end of the song.");
  if (!begin_menu(frame, "patterns", clicked, box)) return;
  if (const auto pattern = choose_pattern(frame, "Add to the end")) {
    std::vector<ChainEntry> chain = frame.song().chain.get();
    if (!chain.empty() && chain.back().pattern == *pattern) {
      ++chain.back().repeats;
    } else {
      chain.push_back({*pattern});
    }
    set_chain(frame, std::move(chain));
  }
  ImGui::EndPopup();
}

}  // namespace

void set_chain(Frame& frame, std::vector<ChainEntry> chain) {
  frame.edit_in_gesture(edit::SetChain{std::move(chain)});
  if (frame.song().chain.empty() && frame.position().chosen)
    frame.ask(request::Press{Button::chain});
}

void ChainBlocks::measure(const SongPointer& song) {
  if (std::exchange(song_, song) == song) return;
  blocks_.clear();
  seconds_ = 0;
  std::map<PatternId, Block> measured;
  Beats start;
  for (const ChainEntry entry : song->chain) {
    const auto [one, fresh] = measured.try_emplace(entry.pattern);
    if (fresh) {
      one->second.pattern = song->index_of(entry.pattern).value_or(0);
      one->second.length = song->length_of(song->patterns[one->second.pattern]);
    }
    const Block& block =
        blocks_.emplace_back(Block{one->second.pattern, start, one->second.length * entry.repeats});
    start += block.length;
    seconds_ += block.length.to_double() * 60 /
                song->patterns[block.pattern].tempo_bpm.value_or(song->tempo_bpm());
  }
}

std::string ChainBlocks::summary() const {
  if (blocks_.empty()) return "";
  const std::int64_t bars = ceil_divide(blocks_.back().start + blocks_.back().length, song_->bar);
  return minutes_and_seconds(std::llround(seconds_)) + " · " + bars_text(Beats(bars));
}

/// Each block has the least width, and a share of the rest by its length. Too many of them scroll.
void ChainBlocks::lay_out(Frame& frame, Rect row) {
  const auto room =
      static_cast<std::size_t>(std::max(1.0F, row.width() / frame.px(narrowest_block)));
  const auto playing = frame.position().chain_entry;
  if (std::exchange(followed_, playing) != playing && playing && drag_ == Drag::none &&
      (*playing < first_shown_ || *playing >= first_shown_ + room))
    first_shown_ = *playing;
  first_shown_ = std::min(first_shown_, blocks_.size() - std::min(room, blocks_.size()));
  end_shown_ = std::min(blocks_.size(), first_shown_ + room);
  if (blocks_.empty()) return;
  const double beats =
      (blocks_[end_shown_ - 1].start + blocks_[end_shown_ - 1].length - blocks_[first_shown_].start)
          .to_double();
  const float spare =
      row.width() - frame.px(narrowest_block) * static_cast<float>(end_shown_ - first_shown_);
  for (std::size_t i = first_shown_; i < end_shown_; ++i) {
    const Rect box =
        row.cut_left(frame.px(narrowest_block) +
                     spare * static_cast<float>(blocks_[i].length.to_double() / beats));
    blocks_[i].left = box.left;
    blocks_[i].right = box.right - frame.px(3);
  }
}

std::optional<std::size_t> ChainBlocks::block_at(float x) const {
  for (std::size_t i = end_shown_; i > first_shown_; --i) {
    if (x >= blocks_[i - 1].left) return i - 1;
  }
  return std::nullopt;
}

void ChainBlocks::play_from(Frame& frame, std::size_t index) const {
  frame.perform(action::Launch{{}, Quantum::now});
  frame.perform(action::Play{blocks_[index].start});
  frame.selection.pattern_pinned = false;
}

void ChainBlocks::drag(Frame& frame, Rect row) {
  std::vector<ChainEntry> chain = frame.song().chain.get();
  const ImGuiIO& io = ImGui::GetIO();
  const float moved = io.MousePos.x - io.MouseClickedPos[0].x;
  if (drag_ == Drag::repeating) {
    chain[held_block_].repeats = std::clamp<std::int64_t>(
        repeats_at_press_ + std::llround(moved / frame.px(24)), 1, max_chain_repeats);
    if (chain != frame.song().chain.get()) set_chain(frame, std::move(chain));
    return;
  }
  const std::size_t to = block_at(io.MousePos.x).value_or(first_shown_);
  if (to == held_block_) return;
  const float x = to > held_block_ ? blocks_[to].right : blocks_[to].left - frame.px(3);
  fill(frame, {x, row.top - frame.px(4), x + frame.px(3), row.bottom + frame.px(4)}, colour::text,
       1);
  if (ImGui::IsItemActive()) return;
  const ChainEntry entry = chain[held_block_];
  if (!io.KeyCtrl) chain.erase(chain.begin() + static_cast<std::ptrdiff_t>(held_block_));
  chain.insert(
      chain.begin() + static_cast<std::ptrdiff_t>(to + (io.KeyCtrl && to > held_block_ ? 1 : 0)),
      entry);
  set_chain(frame, std::move(chain));
}

void ChainBlocks::use_pointer(Frame& frame, Rect row) {
  touch_area("blocks", row);
  frame.explain(
      "Click a block to edit its pattern, drag to move it, drag its end for repeats, or "
      "right-click for more.");
  const float x = ImGui::GetIO().MousePos.x;
  const auto hovered = ImGui::IsItemHovered() ? block_at(x) : std::nullopt;
  const bool on_end = hovered && x > blocks_[*hovered].right - frame.px(10);
  if (on_end) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
  if (hovered)
    first_shown_ = static_cast<std::size_t>(
        std::max(0.0F, static_cast<float>(first_shown_) - std::round(ImGui::GetIO().MouseWheel)));
  const bool opens_menu = right_clicked() && block_at(x);
  if (opens_menu) held_block_ = block_at(x).value_or(0);
  if (hovered && ImGui::IsItemActivated()) {
    held_block_ = *hovered;
    repeats_at_press_ = frame.song().chain.get()[held_block_].repeats;
    drag_ = on_end ? Drag::repeating : Drag::moving;
    frame.selection.show(frame.song().patterns[blocks_[held_block_].pattern].id, frame.position());
  }
  if (drag_ != Drag::none && held_block_ < blocks_.size()) drag(frame, row);
  if (!ImGui::IsItemActive()) drag_ = Drag::none;
  draw_menu(frame, opens_menu);
}

void ChainBlocks::draw_menu(Frame& frame, bool opens) {
  if (!begin_menu(frame, "block", opens)) return;
  std::vector<ChainEntry> chain = frame.song().chain.get();
  bool done = held_block_ >= chain.size();
  if (!done) {
    const auto entry = chain.begin() + static_cast<std::ptrdiff_t>(held_block_);
    menu_heading(frame, "Times that it plays");
    for (const int repeats : {1, 2, 3, 4, 8, 16}) {
      if (chip(frame, std::to_string(repeats), repeats == 1, repeats == entry->repeats))
        entry->repeats = repeats;
    }
    const auto inserted = choose_pattern(frame, "Insert before it");
    if (const auto other = choose_pattern(frame, "Replace it with")) entry->pattern = *other;
    ImGui::Separator();
    if (labelled_item(frame, "Play from here")) play_from(frame, held_block_);
    const bool duplicates = labelled_item(frame, "Duplicate", "or Ctrl-drag");
    if (labelled_item(frame, "Delete")) {
      chain.erase(entry);
    } else if (inserted || duplicates) {
      chain.insert(entry, inserted ? ChainEntry{*inserted} : ChainEntry(*entry));
    }
    done = chain != frame.song().chain.get();
    if (done) set_chain(frame, std::move(chain));
  }
  if (done) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

void ChainBlocks::paint_block(const Frame& frame, std::size_t index, Rect numbers, Rect row) const {
  const Song& song = frame.song();
  const Block& block = blocks_[index];
  const Rect box{block.left, row.top, block.right, row.bottom};
  const bool playing = frame.position().chain_entry == index;
  const std::int64_t repeats = song.chain.get()[index].repeats;
  frame.name_box("block", std::to_string(index + 1), box);
  write(frame, {block.left + 2, numbers.top, block.right, numbers.bottom}, Font::small_mono,
        colour::faint, std::to_string(floor_divide(block.start, song.bar) + 1));
  fill(frame, box, playing ? colour::accent : colour::control);
  if (song.patterns[block.pattern].id == frame.selection.pattern && frame.selection.pattern_pinned)
    outline(frame, box, colour::warning, 2);
  Rect words = box.inset(frame.px(6), 0);
  const std::string times = repeats > 1 ? " ×" + std::to_string(repeats) : "";
  const std::string& name = song.patterns[block.pattern].name;
  const Rect name_box = words.cut_left(std::min(
      text_width(frame, Font::small, name), words.width() - text_width(frame, Font::small, times)));
  write(frame, name_box, Font::small, playing ? colour::ink : colour::text, name);
  write(frame, words, Font::small, playing ? colour::ink : colour::muted, times);
}

void ChainBlocks::paint_tracks(const Frame& frame, Rect names, Rect picture) const {
  const Song& song = frame.song();
  const float height =
      std::min(frame.px(20),
               picture.height() / static_cast<float>(std::max<std::size_t>(1, song.tracks.size())));
  const ImVec2 pointer = ImGui::GetIO().MousePos;
  const bool pointed_at = picture.contains(pointer);
  const float gap = std::floor(std::min(frame.px(3), height / 4));
  for (std::size_t track = 0; track < song.tracks.size(); ++track) {
    const Rect row = picture.cut_top(height);
    const TrackId id = song.tracks[track].id;
    // If the rows are too low for every name, only one is written: that of the track under the
    // pointer, or else of the selected track.
    if (height >= frame.px(11) ||
        (pointed_at ? row.contains(pointer) : id == frame.selection.track))
      write(frame, {names.left, row.top, names.right, row.bottom}, Font::small,
            id == frame.selection.track ? colour::text : colour::muted, song.tracks[track].name,
            Align::right);
    for (std::size_t i = first_shown_; i < end_shown_; ++i) {
      if (song.patterns[blocks_[i].pattern].parts[track].has_hits())
        fill(frame, {blocks_[i].left + 2, row.top, blocks_[i].right - 2, row.bottom - gap},
             blend(colour::background, frame.colour_if_audible(id), 0.7F),
             height >= frame.px(8) ? 2 : 0);
    }
  }
}

void ChainBlocks::draw(Frame& frame, Rect box) {
  measure(frame.view.document.song);
  const Rect names = box.cut_left(frame.px(70)).inset(frame.px(4), 0);
  const Rect numbers = box.cut_top(frame.px(15));
  Rect row = box.cut_top(frame.px(28));
  box.cut_top(frame.px(4));
  draw_append(frame, blocks_.empty() ? row.cut_left(frame.px(32)) : row.cut_right(frame.px(32)));
  lay_out(frame, row);
  if (blocks_.empty()) {
    write(frame, row.inset(frame.px(10), 0), Font::small, colour::muted,
          "The first pattern loops. Add patterns here, in the order that the song plays them.");
    return;
  }
  for (std::size_t i = first_shown_; i < end_shown_; ++i) {
    paint_block(frame, i, numbers, row);
    fill(frame, {blocks_[i].left, box.top, blocks_[i].right, box.bottom}, colour::background, 3);
  }
  paint_tracks(frame, names, box.inset(0, frame.px(2)));
  const Position& position = frame.position();
  if (const std::size_t playing = position.chain_entry.value_or(end_shown_);
      position.playing && playing >= first_shown_ && playing < end_shown_) {
    const Block& block = blocks_[playing];
    const float x = std::lerp(
        block.left, block.right,
        static_cast<float>(std::fmod(
            (position.beat - position.pattern_origin_beat) / block.length.to_double(), 1)));
    fill(frame, {x, row.top, x + frame.px(2), box.bottom}, colour::text, 0);
  }
  use_pointer(frame, row);
}

}  // namespace hexdrum::ui
