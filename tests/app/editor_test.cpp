
#include "app/session/editor.hpp"
#include "app/files/text_file.hpp"
#include "scratch_folder.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

edit::SetKnob tempo(double bpm) {
  return {{Group::song, song_knob::tempo}, bpm};
}

TEST(Editor, UndoesAndRedoesEveryKindOfEdit) {
  EngineQueues queues;
  Editor editor(queues, demo_song());
  Random random(12);
  std::vector<Song> songs{*editor.document().song};
  while (songs.size() < 200) {
    try {
      editor.apply(random_edit(random, songs.back()));
    } catch (const EditRefused&) {
      ASSERT_TRUE(*editor.document().song == songs.back());
    }
    if (*editor.document().song != songs.back()) songs.push_back(*editor.document().song);
  }
  for (std::size_t i = songs.size() - 1; i > 0; --i) {
    editor.undo();
    ASSERT_TRUE(*editor.document().song == songs[i - 1]);
  }
  EXPECT_FALSE(editor.document().modified || editor.document().can_undo);
  while (editor.document().can_redo) editor.redo();
  EXPECT_TRUE(*editor.document().song == songs.back());
}

TEST(Editor, AWholeDragIsOneUndo) {
  EngineQueues queues;
  Editor editor(queues, new_song());
  for (const double bpm : {121, 122, 123}) editor.apply(tempo(bpm), 1);
  editor.apply(tempo(130), 2);
  editor.undo();
  EXPECT_EQ(editor.document().song->tempo_bpm(), 123);
  editor.undo();
  EXPECT_EQ(editor.document().song->tempo_bpm(), 120);
}

TEST(Editor, ASaveKeepsCommentsAndLineEndsAndAFailedOneChangesNothing) {
  const ScratchFolder folder;
  write_text_file(folder / "a.toml", "format = 1\r\ntempo = 100 # mine\r\n");
  EngineQueues queues;
  Editor editor(queues, open_song(folder / "a.toml"));
  editor.apply(tempo(101));
  EXPECT_THROW(editor.save_as(folder / "missing/a.toml"), InputError);
  EXPECT_TRUE(editor.document().modified);
  EXPECT_EQ(editor.document().path, folder / "a.toml");

  editor.save_as(folder / "a.toml");
  EXPECT_FALSE(editor.document().modified);
  const DecodedText saved = read_text_file(folder / "a.toml");
  EXPECT_TRUE(saved.crlf);
  EXPECT_THAT(saved.text, HasSubstr("tempo = 101 # mine\n"));
}

}  // namespace
}  // namespace hexdrum::test
