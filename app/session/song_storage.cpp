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

request::OpenedSong SongStorage::store(SongFile file, Opening opening) {
  const std::vector<Document> open = instrument_.documents();
  std::erase_if(stored_, [&](const auto& one) {
    return std::ranges::count(open, one.first, &Document::opening) == 0;
  });
  request::OpenedSong opened{file.source.song, file.path, file.unsaved, file.demo, opening};
  std::string text = file.unsaved ? text_or_nothing(file.path) : file.source.text;
  stored_[opening] = {std::move(file), std::move(text)};
  return opened;
}

void SongStorage::open(SongFile file) {
  const std::scoped_lock lock(mutex_);
  instrument_.carry_out(request::ReplaceSong{store(std::move(file), new_opening())});
  notice_.set({});
}

void SongStorage::audition(SongFile file) {
  const std::scoped_lock lock(mutex_);
  instrument_.carry_out(request::AuditionSong{store(std::move(file), new_opening())});
}

void SongStorage::shelve(SongFile file, Opening opening) {
  const std::scoped_lock lock(mutex_);
  instrument_.carry_out(request::ShelveSong{store(std::move(file), opening)});
}

void SongStorage::save_as(const Document& document, const std::filesystem::path& path) {
  const std::scoped_lock lock(mutex_);
  Stored& stored = stored_[document.opening];
  std::string notice;
  if (std::error_code error; std::filesystem::equivalent(path, document.path, error)) {
    if (const std::string theirs = text_or_nothing(path);
        !theirs.empty() && theirs != stored.text_on_disk) {
      const std::filesystem::path aside = unused_path(path, " as it was");
      write_text_file(aside, theirs);
      notice = "The file had been changed by another program. That version is kept as " +
               aside.string() + ".";
    }
  }
  stored.text_on_disk = save_song(*document.song, stored.opened, path);
  instrument_.carry_out(request::MarkSaved{document, std::filesystem::absolute(path)});
  notice_.set({notice});
}

void SongStorage::reload() {
  const std::scoped_lock lock(mutex_);
  const Document document = instrument_.document();
  if (document.path.empty()) return;
  try {
    SongFile file = open_song(document.path);
    if (file.source.text != stored_[document.opening].text_on_disk) {
      take_in(std::move(file), document.opening);
    } else if (notice().is_error) {
      notice_.set({});
    }
  } catch (const InputError& error) {
    notice_.set({error.what(), true});
  }
}

void SongStorage::take_in(SongFile file, Opening opening) {
  const SongPointer overruled =
      instrument_.carry_out(request::TakeOutsideSave{file.source.song, opening}).overruled;
  for (const Document& document : instrument_.documents()) {
    if (document.opening == opening)
      file.source.song = *document.on_disk;  // which has the instrument's ids
  }
  Stored& stored = stored_[opening];
  stored.text_on_disk = file.source.text;
  const SongFile before = std::exchange(stored.opened, std::move(file));
  if (!overruled) {
    notice_.set({});
    return;
  }
  const std::filesystem::path aside = unused_path(stored.opened.path, " from the window");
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

std::string SongStorage::text_of(const Document& document) const {
  const std::scoped_lock lock(mutex_);
  const auto stored = stored_.find(document.opening);
  return song_text(*document.song, stored != stored_.end() ? stored->second.opened : SongFile(),
                   document.path);
}

}  // namespace hexdrum
