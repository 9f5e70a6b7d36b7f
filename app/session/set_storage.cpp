#include "app/session/set_storage.hpp"

#include <algorithm>
#include "app/files/text_file.hpp"
#include "engine/base/input_error.hpp"
#include "engine/format/set_text.hpp"

namespace hexdrum {
namespace {

bool is_song_of(const Document& document, const SetSong& song) {
  if (song.built_in) return document.path.empty() && document.demo == song.path;
  return document.path.lexically_normal() == song.path;
}

std::string first_line_of(const std::string& text) {
  return text.substr(0, text.find('\n'));
}

}  // namespace

SetList SetStorage::set() const {
  const std::scoped_lock lock(mutex_);
  return set_;
}

void SetStorage::arrange(SetList set) {
  const std::vector<Document> open = instrument_.documents();
  for (auto song = set.songs.begin(); song != set.songs.end(); ++song) {
    if (std::ranges::count(open, song->opening, &Document::opening) > 0) continue;
    const auto earlier = std::ranges::find(set.songs.begin(), song, song->path, &SetSong::path);
    const auto loaded =
        std::ranges::find_if(open, [&](const Document& one) { return is_song_of(one, *song); });
    if (loaded != open.end()) song->opening = loaded->opening;
    if (earlier != song) song->opening = earlier->opening;
  }
  set_ = std::move(set);
  problem_.clear();
  instrument_.carry_out(request::ArrangeSet{set_});
}

bool SetStorage::open(SetList set) {
  const std::scoped_lock lock(mutex_);
  arrange(std::move(set));
  for (std::size_t place = 0; place < set_.songs.size(); ++place) {
    const SetSong song = set_.songs[place];
    if (std::ranges::count(instrument_.documents(), song.opening, &Document::opening) == 0)
      load(song);
    if (set_.songs[place].unreadable) continue;
    instrument_.carry_out(request::CueSong{place});
    return true;
  }
  return false;
}

void SetStorage::change(SetList set) {
  const std::scoped_lock lock(mutex_);
  if (set.songs.size() > max_set_songs)
    throw InputError(set.path.string(), "Too long: the limit for a set is " +
                                            std::to_string(max_set_songs) + " songs.");
  if (!set.path.empty()) write_text_file(set.path, write_set(set));
  arrange(std::move(set));
}

/// The song that is waited for comes first.
std::optional<SetSong> SetStorage::next_to_load() const {
  const std::scoped_lock lock(mutex_);
  const std::vector<Document> open = instrument_.documents();
  const std::optional<Opening> cued = instrument_.show().cued;
  std::optional<SetSong> next;
  for (const SetSong& song : set_.songs) {
    const bool waits =
        !song.unreadable && std::ranges::count(open, song.opening, &Document::opening) == 0;
    if (waits && (!next || song.opening == cued)) next = song;
  }
  return next;
}

void SetStorage::load(const SetSong& song) {
  std::string problem;
  bool unreadable = false;
  try {
    SongFile file = open_song(song);
    if (!file.source.warnings.empty())
      problem = first_line_of(file.source.warnings.front().to_string());
    songs_.shelve(std::move(file), song.opening);
  } catch (const InputError& error) {
    problem = first_line_of(error.what());
    unreadable = true;
  }
  const std::scoped_lock lock(mutex_);
  for (SetSong& listed : set_.songs) {
    if (listed.opening == song.opening)
      std::tie(listed.problem, listed.unreadable) = std::tie(problem, unreadable);
  }
  instrument_.carry_out(request::ArrangeSet{set_});
}

void SetStorage::follow_files() {
  if (watch_.changed(set_.path)) {
    SetList theirs = open_set(set_.path);
    problem_.clear();
    if (write_set(theirs) != write_set(set_)) arrange(std::move(theirs));
  }
  // A song that has been saved under another name stays in the set.
  SetList followed = set_;
  for (const Document& document : instrument_.documents()) {
    for (SetSong& song : followed.songs) {
      if (song.opening != document.opening || document.path.empty()) continue;
      song.path = document.path.lexically_normal();
      song.built_in = false;
    }
  }
  if (followed == set_) return;
  arrange(followed);
  change(std::move(followed));
}

void SetStorage::keep_up() {
  if (set().path.empty()) return;
  if (const auto song = next_to_load()) load(*song);
  const std::scoped_lock lock(mutex_);
  try {
    follow_files();
  } catch (const InputError& error) {
    problem_ = error.what();
  }
}

std::string SetStorage::problem() const {
  const std::scoped_lock lock(mutex_);
  return problem_;
}

}  // namespace hexdrum
