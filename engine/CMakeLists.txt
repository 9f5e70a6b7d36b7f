# What everything else is made of.
hexdrum_layer(hexdrum_base FOLDERS engine/base)

# The voices and effects.
hexdrum_layer(hexdrum_sound
  FOLDERS engine/dsp
  APART engine/voices engine/effects
  MANY_APART
  USES hexdrum_base
  PRIVATE third_party::highway)
# Only the multiply-adds that are written there are fused, so that every lane rounds alike.
set_source_files_properties(dsp/simd/targets.cpp PROPERTIES
  COMPILE_OPTIONS -ffp-contract=off SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)

# The song.
hexdrum_layer(hexdrum_model
  FOLDERS engine/buttons engine/notation engine/song
  USES hexdrum_sound)

# Songs as text.
hexdrum_layer(hexdrum_format
  FOLDERS engine/format
  USES hexdrum_model third_party::toml
  PRECOMPILE <toml++/toml.h> <engine/song/song.hpp>)

# Playing them.
hexdrum_layer(hexdrum_engine
  FOLDERS engine/clock engine/sequencer engine/mixer engine/queues engine/audio_thread
  USES hexdrum_model third_party::concurrentqueue
  PRECOMPILE <concurrentqueue.h> <engine/song/song.hpp>)

# Working the engine, live or as fast as it goes.
hexdrum_layer(hexdrum_instrument
  FOLDERS engine/instrument engine/offline
  USES hexdrum_engine
  PRECOMPILE <engine/audio_thread/engine.hpp>)

# What the audio thread spends its time in is optimised in every kind of build. Formulas of blocks are
# plain loops, which these options let the compiler turn into vector work.
set(fastest -O3 -fno-trapping-math)
# A wide load of what was stored in narrow pieces has to wait, so copies of blocks must be wide too.
include(CheckCXXCompilerFlag)
foreach(option -mprefer-vector-width=512 -mmove-max=512 -mstore-max=512 -fno-tree-loop-distribute-patterns)
  string(MAKE_C_IDENTIFIER HEXDRUM_HAS${option} known)
  check_cxx_compiler_flag(${option} ${known})
  if(${known})
    list(APPEND fastest ${option})
  endif()
endforeach()
target_compile_options(hexdrum_sound PRIVATE ${fastest})
target_compile_options(hexdrum_engine PRIVATE ${fastest})
target_compile_options(hexdrum_base PRIVATE -O2)
target_compile_options(hexdrum_model PRIVATE -O1)
target_compile_options(hexdrum_instrument PRIVATE -O1)
