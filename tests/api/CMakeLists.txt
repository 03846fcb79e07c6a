meetpass_suite(
  api
  DEPENDS api
  SOURCES
    api_test.cpp
    builder_test.cpp)
