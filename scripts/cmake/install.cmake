# cmake --install, cpack, and the static binary of scripts/starexec.

include(GNUInstallDirs)
set(packaging ${CMAKE_SOURCE_DIR}/scripts/packaging)
# sclt-batch looks for its modules here, starting from its own place.
set(data share/sclt)

install(TARGETS sclt DESTINATION bin)
install(PROGRAMS scripts/sclt-batch DESTINATION bin)
install(DIRECTORY scripts/lib/sclt_batch DESTINATION ${data} PATTERN __pycache__ EXCLUDE)
install(DIRECTORY problems/ DESTINATION ${data}/examples)
# Why3 wants absolute paths, and the prefix is known only at the installation.
install(CODE "set(version ${PROJECT_VERSION})
  get_filename_component(program \"\${CMAKE_INSTALL_PREFIX}/bin/sclt\" ABSOLUTE)
  get_filename_component(driver \"\${CMAKE_INSTALL_PREFIX}/${data}/why3/sclt.drv\" ABSOLUTE)
  configure_file([[${packaging}/sclt.conf.in]] [[${CMAKE_BINARY_DIR}/sclt.conf]] @ONLY)")
install(FILES ${packaging}/sclt.drv ${CMAKE_BINARY_DIR}/sclt.conf DESTINATION ${data}/why3)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
foreach(program sclt sclt-batch)
  install(FILES ${packaging}/completion.sh RENAME ${program}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()

set(manuals ${CMAKE_BINARY_DIR}/sclt.1 ${CMAKE_BINARY_DIR}/sclt-batch.1)
install(CODE "execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND [[${CMAKE_COMMAND}]] -Dversion=${PROJECT_VERSION}
  [[-Dsclt=$<TARGET_FILE:sclt>]] [[-Dfolder=${CMAKE_BINARY_DIR}]] -P [[${packaging}/manuals.cmake]])")
install(FILES ${manuals} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_SET_DESTDIR ON)
set(CPACK_INSTALL_PREFIX /usr)
set(CPACK_PACKAGE_CONTACT "The sclt authors")
set(CPACK_PACKAGE_DESCRIPTION
    "Proves and refutes TPTP and SMT-LIB problems, and prints proofs and models.\nsclt-batch runs provers over libraries of problems.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cvc5, eprover, why3, z3")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${packaging}/prerm)
file(STRINGS scripts/lib/packages.txt dependencies REGEX "^batch ")
list(TRANSFORM dependencies REPLACE "^batch " "")
list(PREPEND dependencies "python3 (>= 3.11)")
# dpkg-shlibdeps does not see a library that is loaded on demand.
file(REAL_PATH ${FLINT_LIBRARY} flint_file)
execute_process(COMMAND dpkg-query --search ${flint_file} OUTPUT_VARIABLE owner ERROR_QUIET)
if(owner MATCHES "^([^:]+):")
  list(APPEND dependencies ${CMAKE_MATCH_1})
endif()
list(JOIN dependencies ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
include(CPack)

# Its own objects take the place of the two in `theory` that load FLINT.
add_executable(sclt-static EXCLUDE_FROM_ALL prover/cli/main.cpp ${flint_users})
target_compile_definitions(sclt-static PRIVATE SCLT_STATIC_FLINT)
target_include_directories(sclt-static SYSTEM PRIVATE ${FLINT_INCLUDE_DIR})
target_link_libraries(sclt-static PRIVATE prover ${CMAKE_BINARY_DIR}/flint/libflint.a mpfr gmp)
target_link_options(sclt-static PRIVATE -static -s -Wl,--gc-sections)
set_target_properties(sclt-static PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
