#include "engine/audio_thread/engine.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/base/overloaded.hpp"
#include "engine/dsp/denormals.hpp"

namespace hexdrum {
namespace {

/// A flood of commands is spread over blocks. One song is taken from the queue in each at most.
constexpr int commands_per_block = 64;

/// Writes frames of a block with their left and right in turn, `stride` samples apart.
void interleave(const StereoBlock& block, std::size_t first, std::size_t count, float* samples,
                std::size_t stride = 2) {
  const auto copy = [&](std::size_t frames, std::size_t gap) {
    for (std::size_t i = 0; i < frames; ++i) {
      samples[gap * i] = block.left[first + i];
      samples[gap * i + 1] = block.right[first + i];
    }
  };
  if (count == block_frames && stride == 2) {
    widest([&] { copy(block_frames, 2); });
  } else {
    copy(count, stride);
  }
}

}  // namespace

Engine::Engine(EngineQueues& queues, double rate_hz)
    : Engine(queues, rate_hz, std::make_unique<Installation>()) {}

Engine::Engine(EngineQueues& queues, double rate_hz, std::unique_ptr<Installation> first)
    : queues_(queues),
      rate_hz_(rate_hz),
      playback_(first->arrangement, rate_hz),
      mixer_(first->arrangement, {static_cast<float>(rate_hz)},
             queues.live ? Paging::at_once : Paging::on_first_use),
      changes_(queues, playback_, mixer_, std::move(first)) {
  playback_.thin_dense_lines();
}

void Engine::set_rate(double rate_hz) {
  if (rate_hz == rate_hz_) return;
  rate_hz_ = rate_hz;
  playback_.set_rate(rate_hz);
  outputs_ = {};
  mixer_.set_rate({static_cast<float>(rate_hz)});
  mixer_.set_outputs(layout_.pair_count > 1, layout_.live);
}

void Engine::set_layout(const DeviceLayout& layout) noexcept HEXDRUM_REALTIME {
  if (std::exchange(layout_, layout) != layout)
    mixer_.set_outputs(layout.pair_count > 1, layout.live);
}

void Engine::process(std::span<float> interleaved, std::span<const FramedMidi> midi_in,
                     MidiBuffer& midi_out, BufferTime time) noexcept HEXDRUM_REALTIME {
  const DenormalsFlushed flushed;
  const std::size_t frames = interleaved.size() / (2 * layout_.pair_count);
  echoes_.set_buffer(static_cast<double>(frames) / rate_hz_);
  midi_in_.receive(midi_in, all_frames_given_);
  for (std::size_t done = 0; done < frames;) {
    if (frames_given_ == block_frames) {
      const auto frames_ahead = static_cast<double>(done + latency_frames());
      render_block(
          {time.now_seconds, time.now_seconds + time.latency_seconds + frames_ahead / rate_hz_});
      frames_given_ = 0;
    }
    const std::size_t count = std::min(frames - done, block_frames - frames_given_);
    give(interleaved.subspan(2 * layout_.pair_count * done), count);
    done += count;
    frames_given_ += count;
  }
  midi_out_.take_due(all_frames_given_, frames, midi_out);
  all_frames_given_ += static_cast<FrameNumber>(frames);
}

/// Copies the next frames of the block to the start of `interleaved`.
void Engine::give(std::span<float> interleaved, std::size_t frames) const {
  static constexpr StereoBlock silence{};
  for (std::size_t pair = 0; pair < layout_.pair_count; ++pair) {
    interleave(outputs_[pair] != nullptr ? *outputs_[pair] : silence, frames_given_, frames,
               &interleaved[2 * pair], 2 * layout_.pair_count);
  }
}

void Engine::choose_outputs() {
  for (std::size_t pair = 0; pair < layout_.pair_count; ++pair)
    outputs_[pair] = &mixer_.output(pair_at(pair));
  const auto click = metronome_.next(playback_, latency_frames());
  if (!click) return;
  const std::size_t wanted = index_of(layout_.metronome);
  const StereoBlock*& output = outputs_[layout_.live[wanted] ? wanted : 0];
  // The mix makes room for it, as it may be at full scale already.
  const Block room = make_block([&](std::size_t i) { return 1 - std::abs((*click)[i]); });
  with_click_ = {output->left * room + *click, output->right * room + *click};
  output = &with_click_;
}

void Engine::render_block(BlockTime time) {
  take_commands(time);
  link_.steer(time);
  midi_in_.play_due(time);
  changes_.apply_due();
  notes_.play_due_audition();
  // A held wheel is passed on every time, since the song may have changed under it.
  if (notes_.take_bends_moved() || notes_.bends()) {
    for (std::size_t track = 0; track < playback_.arrangement().seats.size(); ++track)
      mixer_.bend(track, notes_.bend_semitones(track));
  }
  const std::span<const Event> events = playback_.play_block();
  midi_out_.add_block(events, playback_.frame() + static_cast<FrameNumber>(latency_frames()),
                      time.heard_seconds);
  block_ = &mixer_.render(events, {playback_.beat(), playback_.timeline().tempo_bpm()});
  choose_outputs();
  if (queues_.live) {
    look_ahead();
    report(time.heard_seconds);
  }
  if (queues_.recording_output) record_output();
  notes_.report(events);
  while (!notes_.played.empty() && queues_.played.push_copy(notes_.played[0]))
    notes_.played.erase(notes_.played.begin());
  playback_.next_block();
  mixer_.hand_back([&](std::shared_ptr<Channel>& channel) {
    Spent spent = std::move(channel);
    if (!queues_.spent.push(spent))
      channel = std::move(*std::get_if<std::shared_ptr<Channel>>(&spent));
  });
}

/// When every track starts a note on one frame, that block would take several times as long as the
/// rest. So in the blocks before it the tracks take turns to get their next note ready. A
/// second, quicker round catches the tracks that have changed since their turn.
void Engine::look_ahead() {
  const std::size_t block = static_cast<std::size_t>(playback_.frame()) / block_frames;
  const std::size_t track_count = playback_.arrangement().seats.size();
  for (const std::size_t round_blocks : {32U, 4U}) {
    const auto frames = static_cast<double>((round_blocks + 1) * block_frames);
    for (std::size_t track = block % round_blocks; track < track_count; track += round_blocks) {
      if (const Hit* hit = playback_.foresee(track, frames)) mixer_.expect(*hit);
    }
  }
}

void Engine::take_commands(BlockTime time) {
  bool installed = false;
  for (int budget = commands_per_block;
       budget > 0 && changes_.ready() && (command_waits_ || queues_.commands.pop(command_));
       --budget) {
    auto* change = std::get_if<SongCommand>(&command_);
    const bool installs = change != nullptr && std::holds_alternative<command::Install>(*change);
    command_waits_ = installs && std::exchange(installed, true);
    if (command_waits_) return;
    if (change != nullptr) {
      changes_.take(*change);
    } else {
      perform(*std::get_if<Action>(&command_), time);
    }
  }
}

void Engine::perform(const Action& action, BlockTime time) {
  std::visit(
      Overloaded{
          [&](const action::Play& play) {
            playback_.set_end(play.until);
            if (play.from) playback_.jump(*play.from);
            const Beats count_in = play.count_in ? playback_.arrangement().song->bar : Beats();
            link_.on() ? link_.play(count_in) : follower_.play(count_in);
          },
          [&](action::Stop) {
            link_.disarm();
            follower_.stop();
          },
          [&](const action::Launch& launch) { playback_.launch(launch.choice, launch.quantum); },
          [&](action::Stay) { playback_.stay(); },
          [&](const action::Audition& audition) { notes_.audition(audition); },
          [&](const action::Pad& pad) { notes_.pad(pad, time.heard_seconds - time.now_seconds); },
          [&](const action::Repeat& repeat) { playback_.repeat(repeat.length); },
          [&](action::Nudge nudge) { playback_.nudge(nudge.factor); },
          [&](action::SetFill fill) { playback_.set_fill(fill.on); },
          [&](action::SetRecording recording) { notes_.set_recording(recording.on); },
          [&](action::SetMetronome metronome) { metronome_.set_on(metronome.on); },
          [&](action::SetFreeze freeze) { mixer_.freeze(freeze.on); },
          [&](action::FadeOut) { mixer_.fade_out(); },
          [&](action::Watch watch) { watched_ = watch.track; },
          [&](action::Panic) {
            playback_.release_if([](const Gates::Gate&) { return true; });
            notes_.release_midi_keys();
            mixer_.silence();
            midi_out_.panic();
          },
          [&](action::SetQuantum launches) { midi_in_.set_quantum(launches.quantum); },
          [&](action::SetLearning learning) { midi_in_.set_learning(learning.on); },
          [&](action::MarkMapped mark) { midi_in_.mark_mapped(mark.source, mark.mapped); },
          [&](const action::SendFeedback& send) { midi_out_.send_feedback(send.message); },
          [&](const action::SetLinkTimeline& set) { link_.set_timeline(set.timeline); },
          [&](const action::SetSync& sync) {
            link_.configure(sync.settings);
            midi_in_.set_program_channel(sync.settings.program_channel);
            follower_.configure(sync.settings);
            midi_out_.configure(sync.settings);
          }},
      action);
}

void Engine::record_output() {
  const std::size_t first = static_cast<std::size_t>(playback_.frame()) % report_frames;
  interleave(block_->output, 0, block_frames, &chunk_.interleaved[2 * first]);
  if (first + block_frames < report_frames) return;
  chunk_.rate_hz = static_cast<int>(rate_hz_);
  if (!queues_.output.push_copy(chunk_)) queues_.output_overflowed = true;
  chunk_.interleaved = {};
}

void Engine::report(double heard_seconds) {
  const std::size_t first = static_cast<std::size_t>(playback_.frame()) % report_frames;
  std::ranges::copy((block_->output.left + block_->output.right) * 0.5F, &report_.output[first]);
  std::ranges::copy((block_->shimmer.left + block_->shimmer.right) * 0.5F, &report_.shimmer[first]);
  std::ranges::copy((block_->delay.left + block_->delay.right) * 0.5F, &report_.delay[first]);
  std::ranges::copy((block_->room.left + block_->room.right) * 0.5F, &report_.room[first]);
  if (first + block_frames < report_frames) return;
  report_.status = {heard_seconds + block_frames / rate_hz_, playback_.position(),
                    mixer_.take_meters(), playback_.stream_history(watched_)};
  Position& position = report_.status.position;
  position.lock = link_.on() ? Lock::link : follower_.lock();
  position.link_peers = link_.peers();
  position.armed = link_.armed();
  position.tempo_bpm = follower_.shown_tempo_bpm().value_or(position.tempo_bpm);
  report_.rate_hz = static_cast<float>(rate_hz_);
  queues_.reports.push_copy(report_);
}

}  // namespace hexdrum
