#include "app/session/editor.hpp"

#include <utility>

#include "app/files/text_file.hpp"

#include "engine/song/merge.hpp"

namespace hexdrum {

namespace {

std::string text_or_nothing(const std::filesystem::path& path) {
  try {
    return read_text_file(path).text;
  } catch (const InputError&) {
    return "";
  }
}

}  // namespace

Editor::Editor(EngineQueues& queues, SongFile file) : remote_(queues), history_(Song()) {
  replace(std::move(file));
}

void Editor::song_changed(When when) {
  document_.song = history_.song();
  document_.modified = !saved_ || *history_.song() != *saved_;
  document_.can_undo = history_.can_undo();
  document_.can_redo = history_.can_redo();
  remote_.set_song(history_.song(), when);
}

void Editor::change(When when, const std::function<Song(const Song&)>& changed,
                    std::uint64_t gesture) {
  const std::scoped_lock lock(mutex_);
  history_.change(changed(*history_.song()), gesture);
  song_changed(when);
}

void Editor::apply(const Edit& edit, std::uint64_t gesture) {
  change(When::now, [&](const Song& song) { return edited(song, edit); }, gesture);
}

void Editor::try_apply(const Edit& edit, std::uint64_t gesture) {
  try {
    apply(edit, gesture);
  } catch (const EditRefused&) {
    return;
  }
}

void Editor::undo(std::uint64_t gesture) {
  const std::scoped_lock lock(mutex_);
  history_.undo(gesture);
  song_changed();
}

void Editor::redo() {
  const std::scoped_lock lock(mutex_);
  history_.redo();
  song_changed();
}

void Editor::perform(const Action& action) {
  const std::scoped_lock lock(mutex_);
  remote_.perform(action);
}

void Editor::replace(SongFile file) {
  std::string on_disk = file.unsaved ? text_or_nothing(file.path) : file.source.text;
  const std::scoped_lock lock(file_mutex_, mutex_);
  history_ = History(file.source.song);
  saved_ = file.unsaved ? nullptr : history_.song();
  text_on_disk_ = std::move(on_disk);
  document_ = {.path = file.path, .opening = document_.opening + 1};
  opened_ = std::make_shared<const SongFile>(std::move(file));
  song_changed();
}

void Editor::save_as(const std::filesystem::path& path) {
  const std::scoped_lock file_lock(file_mutex_);
  const Document before = document();
  std::string notice;
  if (std::error_code error; std::filesystem::equivalent(path, before.path, error)) {
    if (const std::string theirs = text_or_nothing(path);
        !theirs.empty() && theirs != text_on_disk_) {
      const std::filesystem::path aside = unused_path(path, " as it was");
      write_text_file(aside, theirs);
      notice = "The file had been changed by another program. That version is kept as " +
               aside.string() + ".";
    }
  }
  text_on_disk_ = save_song(*before.song, *opened_, path);

  const std::scoped_lock lock(mutex_);
  document_.path = std::filesystem::absolute(path);
  document_.notice = {notice, false};
  saved_ = before.song;
  song_changed();
}

void Editor::reload() {
  const std::scoped_lock file_lock(file_mutex_);
  const Document before = document();
  if (before.path.empty()) return;
  try {
    SongFile file = open_song(before.path);
    if (file.source.text != text_on_disk_) {
      take_in(std::move(file));
    } else if (before.notice.is_error) {
      tell("", false);
    }
  } catch (const InputError& error) {
    tell(error.what(), true);
  }
}

void Editor::take_in(SongFile file) {
  const SongPointer ours = document().song;
  const SongPointer base = saved_ ? saved_ : std::make_shared<const Song>();
  adopt_ids(file.source.song, saved_ ? *saved_ : *ours);
  std::string notice;
  if (merge_songs(*base, *ours, file.source.song).conflicted) {
    const std::filesystem::path aside = unused_path(file.path, " from the window");
    save_song(*ours, *opened_, aside);
    notice = "The file was changed outside, and has won. What you had here is kept as " +
             aside.string() + ", and Undo brings it back.";
  }
  text_on_disk_ = file.source.text;

  const std::scoped_lock lock(mutex_);
  history_.change(merge_songs(*base, *history_.song(), file.source.song).song);
  saved_ = std::make_shared<const Song>(file.source.song);
  opened_ = std::make_shared<const SongFile>(std::move(file));
  document_.notice = {notice, false};
  song_changed(When::on_the_bar);
}

void Editor::tell(std::string notice, bool is_error) {
  const std::scoped_lock lock(mutex_);
  document_.notice = {std::move(notice), is_error};
}

Document Editor::document() const {
  const std::scoped_lock lock(mutex_);
  return document_;
}

std::string Editor::text() const {
  std::unique_lock lock(mutex_);
  const SongPointer song = history_.song();
  const auto opened = opened_;
  const std::filesystem::path path = document_.path;
  lock.unlock();
  return song_text(*song, *opened, path);
}

void Editor::poll() {
  const std::scoped_lock lock(mutex_);
  remote_.poll();
}

}  // namespace hexdrum
