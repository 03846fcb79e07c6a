# What every suite links. Tests are compiled without optimisation, which halves their build time; the code under test
# keeps its own flags.
add_library(meetpass_test_support STATIC main.cpp program.cpp scratch.cpp shared.cpp)
target_include_directories(meetpass_test_support PUBLIC ..)
target_compile_options(meetpass_test_support PUBLIC -O0)
target_compile_definitions(meetpass_test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_link_libraries(meetpass_test_support PUBLIC meetpass_settings doctest::doctest)

# The brute force, and instances small enough for it. The enumeration is where its tests spend their time.
add_library(meetpass_test_oracle STATIC micro.cpp oracle.cpp)
target_link_libraries(meetpass_test_oracle PUBLIC meetpass_test_support meetpass::generate meetpass::verify)
set_source_files_properties(oracle.cpp PROPERTIES COMPILE_OPTIONS -O2)

# Random models, and the brute force that solves them.
add_library(meetpass_test_models STATIC model_oracle.cpp random_model.cpp)
target_include_directories(meetpass_test_models PUBLIC ..)
target_link_libraries(meetpass_test_models PUBLIC meetpass::model)
target_compile_options(meetpass_test_models PRIVATE -O2)

# Tiny DISPLIB problems, and the brute force that solves them.
add_library(meetpass_test_dispatch STATIC dispatch_oracle.cpp tiny_dispatch.cpp)
target_include_directories(meetpass_test_dispatch PUBLIC ..)
target_link_libraries(meetpass_test_dispatch PUBLIC meetpass::displib)
target_compile_options(meetpass_test_dispatch PRIVATE -O2)
