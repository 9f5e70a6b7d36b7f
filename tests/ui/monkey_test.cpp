#include <cstdlib>
#include <set>

#include "engine/format/song_writer.hpp"
#include "player.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// Does anything that a performer could, in any order, short of leaving the song.
class Monkey {
 public:
  explicit Monkey(unsigned seed) : random_(seed) {}

  void act() {
    switch (below(random_, 12)) {
      case 0:
      case 1:
      case 2: use_key(); break;
      case 3:
      case 4: point(); break;
      case 5:
      case 6: use_button(); break;
      case 7: player.scroll(below(random_, 2) == 0 ? 1 : -2); break;
      case 8:
      case 9: use_controller(); break;
      case 10: below(random_, 3) == 0 ? save_outside() : player.wait(0.1); break;
      default: click();
    }
  }

  /// Lets go of keys and pointer, unplugs the controllers, and closes what is open.
  void leave() {
    for (const std::string_view key : std::exchange(down_, {})) player.key_up(key);
    player.move_by(-1e4F, 0);
    player.button(false);
    for (const int port : {0, 1})
      player.receive({.kind = MidiKind::port_lost, .port = static_cast<MidiPortId>(port)});
    for (int open = 0; open < 4; ++open) {
      player.keys({"escape"});
      player.settle();
    }
  }

  Player player{blips_with(R"([track.organ]
voice = "pm"
sustain = 1
decay = 0.02
midi_in = 1
[pattern.a]
low = "f..."
[pattern.b]
high = "hex 9"
organ = "0..7"
[learn]
"note 1 60" = "slower"
"note 1 61" = "repeat_half"
"note 1 62" = "hold"
"note 1 63" = "track.low.mute"
"cc 1 60" = "morph"
"cc 1 61" = "track.high.level"
"cc 1 62" = "fill"
"cc 1 63" = "restore")",
                           "chain = 'a b*2'")};

 private:
  template <class List>
  auto any_of(const List& list) {
    return *std::next(std::begin(list),
                      static_cast<std::ptrdiff_t>(below(random_, std::size(list))));
  }

  void use_key() {
    // With Ctrl, none of these opens or leaves a song, or writes a file but the song's own.
    static constexpr auto keys = std::to_array<std::string_view>(
        {"shift", "ctrl", "alt",   "4",    "5",     "v",      "space",  "[",  "]", "\\",
         "`",     "1",    "2",     "3",    "w",     "l",      "-",      "=",  ";", "'",
         "/",     "z",    "x",     "c",    "a",     "f",      "t",      "k",  "u", "p",
         ".",     "left", "right", "down", "enter", "escape", "delete", "tab"});
    static constexpr auto plain_only = std::to_array<std::string_view>({"q", "r", "i", "o"});
    std::string_view key =
        !down_.contains("ctrl") && below(random_, 6) == 0 ? any_of(plain_only) : any_of(keys);
    if (!down_.empty() && below(random_, 5) < 1 + down_.size()) key = any_of(down_);
    if (down_.contains(key) && below(random_, 4) > 0) {
      down_.erase(key);
      player.key_up(key);
    } else {
      player.key_down(key, !down_.insert(key).second);
    }
  }

  std::string any_place() {
    static const std::set<std::string_view> leaving{"button:File", "button:…", "button:Songs",
                                                    "button:Samples"};
    // Steps are most of the places, and would get most of the turns.
    for (;;) {
      const std::string name = any_of(player.places).first;
      if (!leaving.contains(name) && (!name.starts_with("step") || below(random_, 3) == 0))
        return name;
    }
  }

  void point() { player.point_at(any_place(), static_cast<float>(between(random_, -0.4, 0.4))); }
  void use_button() { player.button(pointer_down_ = !pointer_down_); }
  void click() {
    if (pointer_down_) use_button();
    player.click(any_place(), below(random_, 5) == 0 ? 1 : 0);
  }

  void use_controller() {
    static constexpr std::array kinds{MidiKind::note_on, MidiKind::note_on,  MidiKind::note_off,
                                      MidiKind::control, MidiKind::control,  MidiKind::program,
                                      MidiKind::bend,    MidiKind::port_lost};
    const MidiKind kind = any_of(kinds);
    const auto byte = [&](std::size_t least, std::size_t count) {
      return static_cast<std::uint8_t>(least + below(random_, count));
    };
    player.receive({kind, 1, kind == MidiKind::program ? byte(0, 3) : byte(60, 6), byte(1, 127), 0,
                    static_cast<MidiPortId>(below(random_, 2))});
  }

  void save_outside() {
    const SongSource source = read_song("song", player.file_text());
    player.save_outside(write_song(randomly_edited(random_, source.song), source) +
                        "# saved outside\n");
  }

  Random random_;
  std::set<std::string_view> down_;
  bool pointer_down_ = false;
};

void expect_nothing_held(Player& player) {
  for (const ButtonInfo& info : buttons)
    EXPECT_FALSE(info.kind == ButtonKind::held && player.instrument.is_on(info.button))
        << info.name;
  player.ask(Action(action::Stop{}));
  player.ask(Action(action::Play{Beats(), Beats()}));
  player.run(0.05);
  const Song song = player.song();
  const Position position = player.instrument.position();
  EXPECT_EQ(position.tempo_bpm,
            song.patterns[song.index_of(position.pattern).value_or(0)].tempo_bpm.value_or(
                song.tempo_bpm()));
  EXPECT_TRUE(player.view().performance.waiting_switches.empty());
  EXPECT_TRUE(*player.view().playing.song == player.song());
  // A drum, or a step that was tried, is held for a second at most.
  player.run(1.1);
  EXPECT_EQ(player.engine->held_notes(), 0);
}

// HEXDRUM_MONKEYS=1000 lets more of them loose.
TEST(Monkey, LeavesNothingHeldAndASongThatSavesAsShownAndUndoesToTheStart) {
  const char* asked = std::getenv("HEXDRUM_MONKEYS");
  for (unsigned seed = 1; seed <= (asked != nullptr ? std::stoul(asked) : 6) && !HasFailure();
       ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Monkey monkey(seed);
    Player& player = monkey.player;
    const SongPointer start = player.view().document.edited;
    player.keys({"space"});
    for (int turn = 0; turn < 300; ++turn) monkey.act();
    monkey.leave();
    EXPECT_THAT(player.sound.peak(), within(0.01F, 1.0F));
    expect_nothing_held(player);

    const Song reopened = song_from(player.saved());
    EXPECT_EQ(meaning(reopened), meaning(player.song()));
    EXPECT_FALSE(player.view().document.modified);

    ASSERT_TRUE(player.view().document.can_undo);
    while (player.view().document.can_undo) player.ask(request::Undo{});
    EXPECT_TRUE(*player.view().document.edited == *start);
  }
}

}  // namespace

}  // namespace hexdrum::test
