# Built only when asked for by name, as tests/bench/run does.
add_executable(callback_bench EXCLUDE_FROM_ALL callback.cpp busy_song.cpp)
target_link_libraries(callback_bench PRIVATE hexdrum_callback hexdrum_format)

add_executable(frame_bench EXCLUDE_FROM_ALL frame.cpp busy_song.cpp)
target_link_libraries(frame_bench PRIVATE hexdrum_app)
