#pragma once

#include "ui/arrangement/chain_blocks.hpp"
#include "ui/arrangement/set_panel.hpp"
#include "ui/panels/panel.hpp"
#include "ui/widgets/controls.hpp"

namespace hexdrum::ui {

/// The chain, as blocks and as text, and the set list.
class SongTab {
 public:
  void draw(Frame& frame, PanelParts parts);
  void edit_chain(const Frame& frame);

 private:
  void draw_text(Frame& frame, Rect box);
  void type_text(Frame& frame, Rect box);

  ChainBlocks blocks_;
  SetPanel set_;
  Entry entry_;
  /// What was typed with a mistake in it, and where, for when the user comes back.
  std::optional<std::pair<std::string, std::size_t>> refused_;
  /// The song that that was for.
  Opening opening_{};
};

}  // namespace hexdrum::ui
