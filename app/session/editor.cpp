#include "app/session/editor.hpp"

#include <utility>

namespace hexdrum {

Editor::Editor(Link& link, SongFile file) : controller_(link), history_(Song()) {
  replace(std::move(file));
}

void Editor::song_changed() {
  modified_ = *history_.song() != *saved_;
  controller_.set_song(history_.song());
}

void Editor::apply(const Edit& change, std::uint64_t gesture) {
  const std::scoped_lock lock(mutex_);
  history_.change(edited(*history_.song(), change), gesture);
  song_changed();
}

bool Editor::try_apply(const Edit& change, std::uint64_t gesture) {
  try {
    apply(change, gesture);
    return true;
  } catch (const EditRefused&) {
    return false;
  }
}

void Editor::undo() {
  const std::scoped_lock lock(mutex_);
  history_.undo();
  song_changed();
}

void Editor::redo() {
  const std::scoped_lock lock(mutex_);
  history_.redo();
  song_changed();
}

void Editor::perform(const Action& action) {
  const std::scoped_lock lock(mutex_);
  controller_.perform(action);
}

void Editor::replace(SongFile file) {
  const std::scoped_lock lock(mutex_);
  history_ = History(file.source.song);
  saved_ = history_.song();
  path_ = file.path;
  opened_ = std::make_shared<const SongFile>(std::move(file));
  song_changed();
}

void Editor::save_as(const std::filesystem::path& path) {
  std::unique_lock lock(mutex_);
  const SongPointer song = history_.song();
  const auto opened = opened_;
  lock.unlock();
  save_song(*song, *opened, path);
  lock.lock();
  path_ = std::filesystem::absolute(path);
  saved_ = song;
  song_changed();
}

Document Editor::document() const {
  const std::scoped_lock lock(mutex_);
  return {history_.song(), path_, modified_, history_.can_undo(), history_.can_redo()};
}

void Editor::poll() {
  const std::scoped_lock lock(mutex_);
  controller_.poll();
}

}  // namespace hexdrum
