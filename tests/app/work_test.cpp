#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <csignal>

#include "app/files/text_file.hpp"
#include "app/platform/system.hpp"
#include "app/session/recovery.hpp"
#include "support/scratch_folder.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// Starts a process that saves the texts in turn for ever, and returns once it has begun.
pid_t start_saving(const std::filesystem::path& path, std::span<const std::string> texts,
                   std::size_t first) {
  std::array<int, 2> begun{};
  if (pipe(begun.data()) != 0) return -1;
  const pid_t saver = fork();
  close(begun[1]);
  if (saver == 0) {
    for (std::size_t turn = first;; ++turn) write_text_file(path, texts[turn % texts.size()]);
  }
  char nothing = 0;
  const bool closed = read(begun[0], &nothing, 1) == 0;
  close(begun[0]);
  return closed ? saver : -1;
}

TEST(Saving, TwoHundredKillsLeaveTheOldFileOrTheNewOneWhole) {
  const ScratchFolder folder;
  const std::array texts{std::string(60'000, 'a'), std::string(90'000, 'b')};
  // The kills are spread over two saves, however long one takes on this disk.
  const double began_seconds = steady_seconds();
  for (int save = 0; save < 8; ++save) write_text_file(folder / "song", texts[0]);
  const double save_seconds = (steady_seconds() - began_seconds) / 8;

  Random random(17);
  std::string text = texts[0];
  for (int kill_count = 0; kill_count < 200; ++kill_count) {
    const pid_t saver = start_saving(folder / "song", texts, text == texts[0] ? 1 : 0);
    ASSERT_GT(saver, 0);
    sleep_seconds(between(random, 0, 2 * save_seconds));
    kill(saver, SIGKILL);
    waitpid(saver, nullptr, 0);
    text = read_text_file(folder / "song").text;
    ASSERT_TRUE(text == texts[0] || text == texts[1]);
  }
}

/// Saves in a process that `hinder` has been called in, and returns whether that was refused for
/// the reason.
bool refused(const std::filesystem::path& path, void (*hinder)(), const std::string& reason) {
  const pid_t saver = fork();
  if (saver == 0) {
    hinder();
    try {
      write_text_file(path, std::string(50'000, 'n'));
    } catch (const InputError& error) {
      _exit(std::string(error.what()).find(reason) != std::string::npos ? 0 : 1);
    }
    _exit(1);
  }
  int status = 1;
  waitpid(saver, &status, 0);
  return status == 0;
}

TEST(Saving, AFullDiskOrAReadOnlyFolderIsAnErrorWithTheOldFileIntact) {
  const ScratchFolder folder;
  write_text_file(folder / "song", "old");
  const auto fill_disk = [] {
    catch_interrupts();
    const rlimit little{1000, 1000};
    setrlimit(RLIMIT_FSIZE, &little);
  };
  EXPECT_TRUE(refused(folder / "song", fill_disk, "File too large"));

  std::filesystem::permissions(folder / "song", std::filesystem::perms::all);
  std::filesystem::permissions(folder / ".", static_cast<std::filesystem::perms>(0555));
  const auto give_up_root = [] {
    if (geteuid() == 0 && setuid(65'534) != 0) _exit(1);
  };
  EXPECT_TRUE(refused(folder / "song", give_up_root, "Permission denied"));
  std::filesystem::permissions(folder / ".", std::filesystem::perms::owner_all);
  EXPECT_EQ(read_text_file(folder / "song").text, "old");
  EXPECT_EQ(folder.count(), 1);
}

TEST(Saving, ASongThatCouldNotBeOpenedAgainIsRefusedWithTheOldFileIntact) {
  const ScratchFolder folder;
  write_text_file(folder / "song", "track.a.voice = 'kick'");
  const SongFile file = open_song(folder / "song");
  Song song = file.source.song;
  song.tracks.edit(0).name = std::string(300, 'a');
  EXPECT_THROW(save_song(song, file, file.path), InputError);
  EXPECT_EQ(read_text_file(file.path).text, file.source.text);
}

struct Instance {
  Instance(const ScratchFolder& folder, SongFile file)
      : recovery(instrument, storage, folder / "recovery") {
    storage.open(std::move(file));
  }
  void set_tempo(double bpm) {
    instrument.carry_out(request::Change{edit::SetKnob{{Group::song, song_knob::tempo}, bpm}});
    recovery.keep();
  }

  EngineQueues queues;
  Instrument instrument{queues};
  SongStorage storage{instrument};
  Recovery recovery;
};

TEST(Recovery, IsOfferedOnlyOnceItsInstanceHasEndedAndIsKeptUntilSaved) {
  const ScratchFolder folder;
  write_text_file(folder / "a.toml", "tempo = 100  # mine\n");
  auto first = std::make_unique<Instance>(folder, open_song(folder / "a.toml"));
  first->set_tempo(101);
  EXPECT_TRUE(Instance(folder, new_song()).recovery.left_work().empty());
  first.reset();
  EXPECT_EQ(Instance(folder, new_song()).recovery.left_work().size(), 1)
      << "and stays, if the answer is to ask again";

  auto second = std::make_unique<Instance>(folder, new_song());
  ASSERT_EQ(second->recovery.left_work().at(0).song, folder / "a.toml");
  second->recovery.recover(second->recovery.left_work()[0].file);
  second->storage.reload();
  EXPECT_TRUE(second->instrument.document().modified);
  second.reset();

  Instance third(folder, new_song());
  ASSERT_EQ(third.recovery.left_work().size(), 1);
  third.recovery.recover(third.recovery.left_work()[0].file);
  third.storage.save_as(third.instrument.document().path);
  third.recovery.keep();
  EXPECT_THAT(read_text_file(folder / "a.toml").text, StartsWith("tempo = 101  # mine\n"));
  EXPECT_EQ(folder.count(), 2) << "nothing was put aside";
  for (const auto& entry : std::filesystem::directory_iterator(folder / "recovery"))
    EXPECT_EQ(entry.path().extension(), ".lock");
}

TEST(Recovery, EachInstanceHasItsOwnAndDiscardingRemovesOnlyThat) {
  const ScratchFolder folder;
  {
    Instance one(folder, new_song());
    Instance other(folder, new_song());
    one.set_tempo(90);
    other.set_tempo(91);
    one.recovery.discard();
  }
  Instance next(folder, new_song());
  ASSERT_EQ(next.recovery.left_work().size(), 1);
  next.recovery.recover(next.recovery.left_work()[0].file);
  EXPECT_EQ(next.instrument.document().song->tempo_bpm(), 91);
}

}  // namespace
}  // namespace hexdrum::test
