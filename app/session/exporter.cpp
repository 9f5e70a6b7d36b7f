#include "app/session/exporter.hpp"

#include <utility>

#include "app/files/export.hpp"
#include "engine/base/input_error.hpp"

namespace hexdrum {

void Exporter::start(const Document& document, const ExportChoice& choice) {
  Song song = *document.song;
  if (choice.pattern) song.chain.edit() = {{*choice.pattern}};
  const ExportJob job{
      .output = choice.path,
      .stems_folder =
          choice.stems ? (choice.path.parent_path() / choice.path.stem()).string() + " stems" : "",
      .render = {.beats = song.length() * choice.passes},
      .loop = choice.loop,
      .sixteen_bits = choice.sixteen_bits,
      .input = document.path};
  thread_ = {};
  state_.set({.progress = 0});
  thread_ = std::jthread([this, song = std::move(song), job](const std::stop_token& stop) {
    try {
      const std::string remark = export_song(song, job, [&](double share) {
        state_.set({.progress = share});
        return !stop.stop_requested();
      });
      state_.set(
          {.outcome = {"Wrote " + job.output.string() + (remark.empty() ? "" : ". " + remark)}});
    } catch (const InputError& error) {
      state_.set({.outcome = {error.what(), true}});
    }
  });
}

}  // namespace hexdrum
