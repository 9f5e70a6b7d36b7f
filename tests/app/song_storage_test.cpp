#include "app/session/song_storage.hpp"
#include "app/files/text_file.hpp"
#include "support/instrument_stage.hpp"
#include "support/scratch_folder.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

class Storage : public testing::Test, protected InstrumentStage {
 protected:
  Storage() {
    save_outside("r4 f");
    storage.open(open_song(path));
  }

  void save_outside(const std::string& line) {
    write_text_file(
        path, "[track.t]\nvoice='kick'\ndecay=0.05\n[pattern.a]\nt='" + line + "'\n[pattern.b]\n");
  }

  ScratchFolder folder;
  std::filesystem::path path = folder / "a.toml";
  SongStorage storage{instrument};
};

TEST_F(Storage, ASaveKeepsCommentsAndLineEndsAndAFailedOneChangesNothing) {
  write_text_file(path, "format = 1\r\ntempo = 100 # mine\r\n");
  storage.open(open_song(path));
  edit(edit::SetKnob{{Group::song, song_knob::tempo}, 101});
  EXPECT_THROW(storage.save_as(folder / "missing/a.toml"), InputError);
  EXPECT_TRUE(view().document.modified);
  EXPECT_EQ(view().document.path, path);

  storage.save_as(path);
  EXPECT_FALSE(view().document.modified);
  const DecodedText saved = read_text_file(path);
  EXPECT_TRUE(saved.crlf);
  EXPECT_THAT(saved.text, HasSubstr("tempo = 101 # mine\n"));
}

TEST_F(Storage, AnOutsideSaveTakesEffectOnTheBarAndABrokenOneChangesNothing) {
  press(Button::play);
  run(0.2);
  save_outside("r4 f x");
  storage.reload();
  EXPECT_THAT(storage.notice().text, HasSubstr("a.toml:5:9:"));
  save_outside("r1 f");
  storage.reload();
  run(3.5);
  EXPECT_EQ(sound.onsets().size(), 5);
  EXPECT_EQ(storage.notice().text, "");
  EXPECT_FALSE(view().document.modified);
}

TEST_F(Storage, WhenBothSidesChangeALineNeitherIsLost) {
  edit(edit::SetLine{{song().patterns[0].id, song().tracks[0].id, {}}, compile_line("0123")});
  save_outside("abcd");
  storage.reload();
  EXPECT_EQ(song().patterns[0].parts[0].line->text, "abcd");
  EXPECT_THAT(read_text_file(folder / "a from the window.toml").text, HasSubstr("0123"));
  ask(request::Undo{});
  EXPECT_EQ(song().patterns[0].parts[0].line->text, "0123");
}

TEST_F(Storage, SavingOverAnOutsideEditThatWasNotTakenInKeepsIt) {
  save_outside("half typed");
  storage.save_as(path);
  EXPECT_THAT(read_text_file(folder / "a as it was.toml").text, HasSubstr("half typed"));
}

}  // namespace

}  // namespace hexdrum::test
