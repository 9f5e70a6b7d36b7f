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
  /// A chain that was typed with a mistake, and where the caret goes, to be offered again when the
  /// field is next opened.
  std::optional<std::pair<std::string, std::size_t>> refused_;
  /// The song that `entry_` and `refused_` belong to.
  Opening opening_{};
};

}  // namespace hexdrum::ui
