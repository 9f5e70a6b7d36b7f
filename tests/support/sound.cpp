#include "support/sound.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

#include "engine/dsp/sample.hpp"
#include "engine/offline/render.hpp"
#include "support/reference_fft.hpp"

namespace hexdrum::test {
namespace {

std::span<const float> part(const std::vector<float>& samples, double rate_hz, double from,
                            double to) {
  const auto frame = [&](double seconds) {
    return std::min(samples.size(), static_cast<std::size_t>(seconds * rate_hz));
  };
  return std::span(samples).subspan(frame(from), frame(to) - frame(from));
}

double energy(std::span<const float> samples) {
  return std::inner_product(samples.begin(), samples.end(), samples.begin(), 1e-30);
}

}  // namespace

void Sound::append(std::span<const float> interleaved) {
  for (std::size_t i = 0; i < interleaved.size(); i += 2) {
    left.push_back(interleaved[i]);
    right.push_back(interleaved[i + 1]);
  }
}

std::vector<float> Sound::middle(double from, double to) const {
  const auto one = part(left, rate_hz, from, to);
  std::vector<float> samples(one.size());
  std::ranges::transform(one, part(right, rate_hz, from, to), samples.begin(),
                         [](float a, float b) { return (a + b) / 2; });
  return samples;
}

float Sound::peak(double from, double to) const {
  float largest = 0;
  for (const auto* side : {&left, &right}) {
    for (const float sample : part(*side, rate_hz, from, to)) {
      largest = std::isfinite(sample) ? std::max(largest, std::abs(sample))
                                      : std::numeric_limits<float>::infinity();
    }
  }
  return largest;
}

double Sound::energy_db(double from, double to) const {
  return 10 * std::log10(energy(middle(from, to)) / rate_hz);
}

double Sound::energy_seconds(double share) const {
  const std::vector<float> samples = middle();
  double remaining = share * energy(samples);
  std::size_t frame = 0;
  for (; remaining > 0 && frame < samples.size(); ++frame)
    remaining -= samples[frame] * samples[frame];
  return static_cast<double>(frame) / rate_hz;
}

float Sound::largest_step(double from, double to) const {
  const auto samples = part(left, rate_hz, from, to);
  float largest = 0;
  for (std::size_t i = 1; i < samples.size(); ++i)
    largest = std::max(largest, std::abs(samples[i] - samples[i - 1]));
  return largest;
}

std::vector<double> Sound::onsets() const {
  const float threshold = 0.05F * peak();
  std::vector<double> frames;
  double last = -rate_hz;
  for (std::size_t i = 0; i < left.size(); ++i) {
    if (std::abs(left[i]) <= threshold) continue;
    const auto frame = static_cast<double>(i);
    if (frame - std::exchange(last, frame) > 0.02 * rate_hz) frames.push_back(frame);
  }
  return frames;
}

Spectrum::Spectrum(const Sound& sound) {
  analyse(sound.middle(), sound.rate_hz);
}

Spectrum::Spectrum(const Sound& sound, double from, double to) {
  std::vector<float> samples = sound.middle(from, to);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const float angle = 2 * pi * static_cast<float>(i) / static_cast<float>(samples.size());
    samples[i] *= 0.35875F - 0.48829F * std::cos(angle) + 0.14128F * std::cos(2 * angle) -
                  0.01168F * std::cos(3 * angle);
  }
  analyse(samples, sound.rate_hz);
}

void Spectrum::analyse(std::vector<float> samples, double rate_hz) {
  samples.resize(std::bit_ceil(std::max<std::size_t>(samples.size(), 65'536)));
  std::vector<Bin> bins(samples.size() / 2 + 1);
  ReferenceFft(samples.size()).forward(samples, bins);
  for (const Bin bin : bins) power_.push_back(std::norm(bin) + 1e-30);
  bin_hz_ = rate_hz / static_cast<double>(samples.size());
}

double Spectrum::band_db(double low_hz, double high_hz) const {
  double sum = 0;
  for (std::size_t i = 0; i < power_.size(); ++i) {
    const double hz = static_cast<double>(i) * bin_hz_;
    if (hz >= low_hz && hz <= high_hz) sum += power_[i];
  }
  return 10 * std::log10(sum);
}

double Spectrum::strongest_hz() const {
  return static_cast<double>(std::ranges::max_element(power_) - power_.begin()) * bin_hz_;
}

double Spectrum::centroid_hz() const {
  double weighted = 0;
  for (std::size_t i = 0; i < power_.size(); ++i)
    weighted += static_cast<double>(i) * bin_hz_ * power_[i];
  return weighted / std::accumulate(power_.begin(), power_.end(), 0.0);
}

double Spectrum::inharmonic_db(double fundamental_hz, double width_hz, double top_hz) const {
  double away = 0;
  for (std::size_t i = 0; i < power_.size(); ++i) {
    const double hz = static_cast<double>(i) * bin_hz_;
    if (hz <= top_hz && std::abs(std::remainder(hz, fundamental_hz)) > width_hz) away += power_[i];
  }
  return 10 * std::log10(away / std::accumulate(power_.begin(), power_.end(), 0.0));
}

Sound rendered(const Song& song, Beats beats, double rate_hz, std::size_t buffer_frames) {
  Sound sound{.rate_hz = rate_hz};
  render(song, {beats, rate_hz, buffer_frames},
         [&](std::span<const float> samples) { sound.append(samples); });
  return sound;
}

std::shared_ptr<const Sample> tone_sample(double hz, float rate_hz) {
  std::vector<float> samples(static_cast<std::size_t>(rate_hz));
  for (std::size_t i = 0; i < samples.size(); ++i)
    samples[i] = static_cast<float>(
        0.5 * std::sin(2 * std::numbers::pi * hz * static_cast<double>(i) / rate_hz));
  return std::make_shared<const Sample>(std::move(samples), std::vector<float>(), rate_hz);
}

Stage::Stage(const Song& first, bool playing) {
  set(first);
  if (playing) remote.perform(action::Play{Beats()});
}

void Stage::set(Song next) {
  song = std::move(next);
  remote.set_song(std::make_shared<Song>(song));
}

void Stage::set_on_the_bar(Song next) {
  song = std::move(next);
  remote.set_song(std::make_shared<Song>(song), When::on_the_bar);
}

std::vector<double> blip_beats(const Sound& sound, const Engine& engine) {
  // A blip takes four frames to get loud.
  const auto delay = static_cast<double>(engine.latency_frames() + 4);
  std::vector<double> beats;
  for (const double frame : sound.onsets()) {
    if (std::abs(std::remainder(frame - delay, 6000)) > 2)
      throw std::runtime_error("off the grid at frame " + std::to_string(frame));
    beats.push_back(std::round(frame / 6000) / 4);
  }
  return beats;
}

void Stage::run(double seconds, std::size_t buffer_frames) {
  std::vector<float> buffer(2 * buffer_frames);
  for (const double end = sound.seconds() + seconds; sound.seconds() < end - 1e-9;) {
    sent_->clear();
    engine->process(buffer, std::exchange(midi_in, {}), *sent_, {sound.seconds(), 0});
    for (const auto& [message, frame] : *sent_)
      midi_out.push_back({message, sound.left.size() + frame});
    sound.append(buffer);
    remote.poll();
    for (EngineReport report; queues.reports.pop(report);) status = report.status;
  }
}

}  // namespace hexdrum::test
