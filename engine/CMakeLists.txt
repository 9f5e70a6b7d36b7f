# The song and what it is made of: all of the engine that the window may see.
hexdrum_layer(hexdrum_model
  FOLDERS engine/base engine/buttons engine/dsp engine/notation engine/song
  APART engine/voices engine/effects
  PRIVATE third_party::kissfft third_party::highway)
# Only the multiply-adds that are written there are fused, so that every lane rounds alike.
set_source_files_properties(dsp/simd/targets.cpp PROPERTIES
  COMPILE_OPTIONS -ffp-contract=off SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)

# Songs as text.
hexdrum_layer(hexdrum_format
  FOLDERS engine/format
  USES hexdrum_model third_party::toml
  PRECOMPILE <toml++/toml.h>)

# Playing them.
hexdrum_layer(hexdrum_engine
  FOLDERS engine/clock engine/sequencer engine/mixer engine/queues engine/audio_thread
          engine/offline engine/instrument
  USES hexdrum_model third_party::concurrentqueue
  PRECOMPILE <concurrentqueue.h>)

set(optimisation -O2)
if(HEXDRUM_SANITIZE)
  set(optimisation -O1)
endif()
foreach(layer hexdrum_model hexdrum_engine)
  target_compile_options(${layer} PRIVATE ${optimisation})
endforeach()
