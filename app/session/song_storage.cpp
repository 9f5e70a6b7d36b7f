#include "app/session/song_storage.hpp"

#include <utility>

#include "app/files/text_file.hpp"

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

void SongStorage::open(SongFile file) {
  const std::scoped_lock lock(mutex_);
  text_on_disk_ = file.unsaved ? text_or_nothing(file.path) : file.source.text;
  instrument_.carry_out(request::ReplaceSong{file.source.song, file.path, file.unsaved});
  opened_ = std::move(file);
  notice_.set({});
}

void SongStorage::save_as(const std::filesystem::path& path) {
  const std::scoped_lock lock(mutex_);
  const Document document = instrument_.document();
  std::string notice;
  if (std::error_code error; std::filesystem::equivalent(path, document.path, error)) {
    if (const std::string theirs = text_or_nothing(path);
        !theirs.empty() && theirs != text_on_disk_) {
      const std::filesystem::path aside = unused_path(path, " as it was");
      write_text_file(aside, theirs);
      notice = "The file had been changed by another program. That version is kept as " +
               aside.string() + ".";
    }
  }
  text_on_disk_ = save_song(*document.song, opened_, path);
  instrument_.carry_out(request::MarkSaved{document, std::filesystem::absolute(path)});
  notice_.set({notice});
}

void SongStorage::reload() {
  const std::scoped_lock lock(mutex_);
  const std::filesystem::path path = instrument_.document().path;
  if (path.empty()) return;
  try {
    SongFile file = open_song(path);
    if (file.source.text != text_on_disk_) {
      take_in(std::move(file));
    } else if (notice().is_error) {
      notice_.set({});
    }
  } catch (const InputError& error) {
    notice_.set({error.what(), true});
  }
}

void SongStorage::take_in(SongFile file) {
  const SongPointer overruled =
      instrument_.carry_out(request::TakeOutsideSave{file.source.song}).overruled;
  file.source.song = *instrument_.document().on_disk;  // which has the instrument's ids
  text_on_disk_ = file.source.text;
  const SongFile before = std::exchange(opened_, std::move(file));
  if (!overruled) {
    notice_.set({});
    return;
  }
  const std::filesystem::path aside = unused_path(opened_.path, " from the window");
  std::string kept =
      "What you had here is kept as " + aside.string() + ", and Undo brings it back.";
  try {
    save_song(*overruled, before, aside);
  } catch (const InputError& error) {
    kept =
        std::string("Undo brings back what you had here, which could not be kept. ") + error.what();
  }
  notice_.set({"The file was changed outside, and has won. " + kept});
}

std::pair<Document, std::string> SongStorage::text() const {
  const std::scoped_lock lock(mutex_);
  const Document document = instrument_.document();
  return {document, song_text(*document.song, opened_, document.path)};
}

}  // namespace hexdrum
