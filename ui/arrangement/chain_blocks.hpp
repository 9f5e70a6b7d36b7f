#pragma once

#include <vector>
#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

/// If this is the song's first chain, playing also switches to follow it.
void set_chain(Frame& frame, std::vector<ChainEntry> chain);

/// The chain as blocks to drag, repeat, insert and delete, over a picture of which tracks play in
/// each.
class ChainBlocks {
 public:
  void draw(Frame& frame, Rect box);
  /// Such as `2:06, 64 bars`, as of the last drawing.
  [[nodiscard]] std::string summary() const;

 private:
  struct Block {
    std::size_t pattern = 0;
    Beats start;
    Beats length;
    /// Its edges in pixels, while it is on screen.
    float left = 0;
    float right = 0;
  };
  enum class Drag : std::uint8_t { none, moving, repeating };

  void measure(const SongPointer& song);
  void lay_out(Frame& frame, Rect row);
  [[nodiscard]] std::optional<std::size_t> block_at(float x) const;
  void use_pointer(Frame& frame, Rect row);
  void drag(Frame& frame, Rect row);
  void draw_menu(Frame& frame, bool opens);
  void paint_block(const Frame& frame, std::size_t index, Rect numbers, Rect row) const;
  void paint_tracks(const Frame& frame, Rect names, Rect picture) const;
  void play_from(Frame& frame, std::size_t index) const;

  SongPointer song_;
  std::vector<Block> blocks_;
  double seconds_ = 0;
  std::size_t first_shown_ = 0;
  std::size_t end_shown_ = 0;
  std::optional<std::size_t> followed_;

  Drag drag_ = Drag::none;
  /// The block that was pressed, or whose menu is open.
  std::size_t held_block_ = 0;
  std::int64_t repeats_at_press_ = 1;
};

}  // namespace hexdrum::ui
