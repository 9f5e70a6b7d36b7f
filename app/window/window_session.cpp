#include "app/window/window_session.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace hexdrum {

WindowSession::WindowSession(ui::Screen& screen, std::optional<SongOrSet> first,
                             const DeviceOptions& devices)
    : screen_(screen),
      session_(devices.over(preferences_.get().audio), devices.over(preferences_.get().midi)),
      host_(session_.instrument(), session_.storage(), session_.set(), preferences_,
            {home_folder(), settings_folder(), state_folder() / "recovery"}, std::move(first)) {}

WindowSession::~WindowSession() {
  host_.remember(place_);
  if (finished()) {
    host_.recovery().discard();
  } else {
    host_.recovery().keep(screen_.unsent());
  }
}

void WindowSession::remember(const WindowPlace& place) {
  constexpr double rest_seconds = 1;
  if (std::exchange(place_, place) != place) moved_seconds_ = steady_seconds();
  if (steady_seconds() > moved_seconds_ + rest_seconds) host_.remember(place_);
}

View WindowSession::view() {
  View view = host_.view(steady_seconds());
  view.audio = session_.audio().state();
  view.audio_choice = session_.audio().choice();
  view.audio_devices = session_.audio().devices();
  view.midi = session_.midi().state();
  view.midi_choice = session_.midi().choice();
  view.midi_apis = midi_api_names();
  view.has_link = has_link();
  view.tape = session_.recorder().state.get();
  std::ranges::move(session_.notices(), std::back_inserter(view.notices));
  std::ranges::move(devices_.missing(view.audio, view.midi), std::back_inserter(view.notices));
  return view;
}

void WindowSession::draw(const View& view, const ui::Input& input, const ui::Theme& theme) {
  carry_out(screen_.draw(view, input, theme, places_.places()));
  places_.update();
}

void WindowSession::carry_out(const std::vector<WindowRequest>& requests) {
  for (const WindowRequest& request : requests) {
    if (const auto* for_host = std::get_if<HostRequest>(&request)) set_up_devices(*for_host);
  }
  host_.carry_out(requests, steady_seconds());
}

void WindowSession::set_up_devices(const HostRequest& request) {
  if (std::holds_alternative<request::LookForDevices>(request)) session_.audio().look_for_devices();
  if (const auto* audio = std::get_if<request::ChooseAudio>(&request))
    session_.audio().choose(audio->choice);
  if (const auto* midi = std::get_if<request::ChooseMidi>(&request)) {
    session_.midi().choose(midi->choice);
    devices_.forget_ports();
  }
}

bool WindowSession::deliver_news() {
  host_.keep_mappings();
  std::vector<Message> messages = host_.take_messages();
  const RecorderState recorder = session_.recorder().state.get();
  if (std::exchange(was_recording_, recorder.recording) && !recorder.recording &&
      recorder.problem.empty())
    messages.push_back({"Recorded " + recorder.path.string()});
  return screen_.receive(messages, session_.instrument().take_window_buttons());
}

}  // namespace hexdrum
