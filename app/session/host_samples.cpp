// The host's requests that make sample files and kits.

#include "app/files/collect.hpp"
#include "app/files/library.hpp"
#include "app/files/sample_kit.hpp"
#include "app/files/text_file.hpp"
#include "app/files/track_sample.hpp"
#include "app/session/host.hpp"
#include "engine/base/text.hpp"

namespace hexdrum {

void Host::load_sample_folder(const request::LoadSampleFolder& load) {
  const SampleKit found = kit_from_folder(load.path);
  pass_on(request::Change{edit::SetKit{std::make_shared<const Song>(found.kit), true}});
  const std::filesystem::path kept =
      save_preset(folders_.settings, Preset::Kind::kit,
                  (load.path / "").parent_path().filename().string(), found.kit);
  look_for_presets();
  messages_.push_back(
      {found.left_out + "The kit " + in_quotes(kept.stem().string()) + " is in the browser now."});
}

void Host::render_track(const request::RenderTrack& wanted) {
  const Document document = instrument_.document();
  const Track sampler = render_to_sample(
      *document.song, wanted.track, wanted.pattern,
      (document.path.empty() ? folders_.settings : document.path.parent_path()) / "samples");
  pass_on(request::Change{edit::SetSample{{}, sampler.sample, sampler.name, sampler.settings}});
  messages_.push_back({"Wrote " + sampler.sample.path});
}

void Host::collect() {
  const Document document = instrument_.document();
  const std::string name = document.path.empty() ? "song" : document.path.stem().string();
  const std::filesystem::path beside =
      document.path.empty() ? song_folder() : document.path.parent_path();
  const SongFile opened = document.path.empty() ? SongFile() : open_song(document.path);
  const std::filesystem::path folder = unused_path(beside / (name + " collected"), "");
  messages_.push_back({"Wrote " + collect_song(*document.song, opened, folder, name).string()});
}

}  // namespace hexdrum
