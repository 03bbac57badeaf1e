# Finds the libraries. Each shared one adds to the start-up time, so they are linked statically where possible.

find_package(Threads REQUIRED)
find_package(Boost REQUIRED)
find_package(absl REQUIRED)
find_package(spdlog REQUIRED)
find_path(FLINT_INCLUDE_DIR flint/fmpq.h REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

# Abseil's package names only the shared libraries, though the archives lie beside them.
get_directory_property(imported IMPORTED_TARGETS)
list(FILTER imported INCLUDE REGEX "^absl::")
foreach(target ${imported})
  get_target_property(shared ${target} IMPORTED_LOCATION_NONE)
  string(REGEX REPLACE "\\.so[.0-9]*$" ".a" archive "${shared}")
  if(shared AND EXISTS "${archive}")
    set_target_properties(${target} PROPERTIES IMPORTED_LOCATION_NONE "${archive}")
  endif()
endforeach()

# spdlog_library.cpp depends on the inside of the versions that Debian 12 has.
if(spdlog_VERSION MATCHES "^1\\.10\\." AND fmt_VERSION MATCHES "^9\\." AND NOT SCLT_SANITIZE)
  add_library(logging STATIC ${CMAKE_CURRENT_LIST_DIR}/spdlog_library.cpp)
  target_compile_definitions(logging PUBLIC FMT_SHARED SPDLOG_COMPILED_LIB SPDLOG_FMT_EXTERNAL SPDLOG_SHARED_LIB)
  target_include_directories(logging SYSTEM PUBLIC $<TARGET_PROPERTY:spdlog::spdlog,INTERFACE_INCLUDE_DIRECTORIES>)
  target_compile_options(logging PRIVATE -O0 -ffunction-sections)
  set_target_properties(logging PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
else()
  add_library(logging ALIAS spdlog::spdlog)
endif()

# theory/number/flint_library.cpp loads FLINT by this name, when it is needed.
execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${FLINT_LIBRARY} OUTPUT_VARIABLE headers COMMAND_ERROR_IS_FATAL ANY)
if(NOT headers MATCHES "SONAME +([^\n]+)")
  message(FATAL_ERROR "${FLINT_LIBRARY} is not a shared library with a SONAME.")
endif()
set(flint_soname ${CMAKE_MATCH_1})
# Outside the system's folders, the loader needs the path.
cmake_path(GET FLINT_LIBRARY PARENT_PATH flint_folder)
if(NOT flint_folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
  set(flint_soname ${flint_folder}/${flint_soname})
endif()
