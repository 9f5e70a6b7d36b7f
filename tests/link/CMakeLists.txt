# The other program in the tests' Link session.
find_package(Threads REQUIRED)
add_executable(link_peer peer.cpp)
target_link_libraries(link_peer PRIVATE third_party::link third_party::jack jack Threads::Threads)
target_compile_options(link_peer PRIVATE -O0)
# The live tests begin as soon as the program is built.
add_dependencies(hexdrum link_peer)
