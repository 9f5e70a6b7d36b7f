#include "app/session/recovery.hpp"

#include <algorithm>
#include <fstream>
#include <random>
#include <utility>

#include "app/files/text_file.hpp"
#include "app/platform/system.hpp"

namespace hexdrum {
namespace {

namespace fs = std::filesystem;

/// The first line of a recovery file, which is otherwise the song as a save would write it.
constexpr std::string_view heading = "# Unsaved changes to: ";

fs::path lock_path(fs::path path) {
  return path.replace_extension(".lock");
}

}  // namespace

Recovery::Recovery(const Instrument& instrument, SongStorage& storage, fs::path folder)
    : instrument_(instrument),
      storage_(storage),
      folder_(std::move(folder)),
      started_(time_stamp()) {
  find_left_work();
}

void Recovery::find_left_work() {
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_, error)) {
    if (entry.path().extension() != ".toml" ||
        !claims_.try_emplace(entry.path(), lock_path(entry.path())).first->second.held())
      continue;
    std::string first_line;
    std::getline(std::ifstream(entry.path()), first_line);
    const std::string stem = entry.path().stem().string();
    left_.push_back({entry.path(),
                     first_line.starts_with(heading) ? first_line.substr(heading.size()) : "",
                     stem.substr(0, stem.rfind(' '))});
  }
  std::ranges::sort(left_, std::greater(), &LeftWork::file);
}

void Recovery::write(const Document& document, const std::vector<std::string>& unsent) {
  Kept& kept = kept_[document.opening];
  if (kept.song == document.song && unsent.empty()) return;
  if (kept.path.empty())
    kept.path = folder_ / (started_ + " " + std::to_string(std::random_device()()) + ".toml");
  std::error_code error;
  fs::create_directories(folder_, error);
  if (!kept.lock || !kept.lock->held())
    kept.lock = std::make_unique<FileLock>(lock_path(kept.path));
  std::string text =
      std::string(heading) + document.path.string() + "\n" + storage_.text_of(document);
  for (const std::string& line : unsent) text += "\n# Typed, but not sent: " + line + "\n";
  write_text_file(kept.path, text);
  kept.song = document.song;
}

void Recovery::keep(const std::vector<std::string>& unsent) {
  const std::scoped_lock writing(writing_);
  std::vector<Document> documents = instrument_.documents();
  const Opening shown = documents.front().opening;
  std::erase_if(documents, [&](const Document& document) {
    const bool has_work = document.modified || (document.opening == shown && !unsent.empty());
    return discarded_ || !has_work;
  });
  std::erase_if(kept_, [&](const auto& kept) {
    if (std::ranges::count(documents, kept.first, &Document::opening) > 0) return false;
    std::error_code error;
    fs::remove(kept.second.path, error);
    return true;
  });
  std::string problem;
  try {
    for (const Document& document : documents)
      write(document, document.opening == shown ? unsent : std::vector<std::string>());
  } catch (const InputError& unwritable) {
    problem = std::string("Unsaved changes are not safe from a crash. ") + unwritable.what();
  }
  const std::scoped_lock lock(mutex_);
  problem_ = problem;
}

void Recovery::discard() {
  {
    const std::scoped_lock writing(writing_);
    discarded_ = true;
  }
  keep();
}

std::string Recovery::problem() const {
  const std::scoped_lock lock(mutex_);
  return problem_;
}

std::vector<LeftWork> Recovery::left_work() const {
  const std::scoped_lock lock(mutex_);
  return left_;
}

void Recovery::recover(const fs::path& left) {
  std::string text = read_text_file(left, max_text_file_megabytes + 1).text;
  fs::path song;
  if (text.starts_with(heading)) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    song = text.substr(heading.size(), end - heading.size());
    text.erase(0, end + 1);
  }
  SongFile file = song_file_from(song, {std::move(text)});
  file.unsaved = true;
  storage_.open(std::move(file));
  keep();
  if (problem().empty()) remove(left);
}

void Recovery::remove(const fs::path& left) {
  const std::scoped_lock lock(mutex_);
  std::error_code error;
  fs::remove(left, error);
  std::erase_if(left_, [&](const LeftWork& work) { return work.file == left; });
  claims_.erase(left);
}

}  // namespace hexdrum
