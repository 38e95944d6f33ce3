# What `cmake --install` puts where.

include(CMakePackageConfigHelpers)

set(resources ${PROJECT_SOURCE_DIR}/resources)
set(programs lodestone-cli)
if(LODESTONE_GUI)
  list(APPEND programs lodestone)
  install(FILES ${resources}/desktop/lodestone.desktop
          DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
  install(FILES ${resources}/desktop/lodestone.xml
          DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
  install(FILES ${resources}/icons/lodestone.svg
          DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
endif()

# The programs find the library from wherever the installation is moved to.
file(RELATIVE_PATH to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(${programs} PROPERTIES INSTALL_RPATH $ORIGIN/${to_library})
install(TARGETS ${programs})
foreach(program IN LISTS programs)
  install(FILES ${resources}/man/${program}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endforeach()

install(DIRECTORY ${resources}/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/lodestone)
install(FILES ${resources}/lode.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/lodestone)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/lodestone)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/lodestone)

# The library: its front, and the headers behind it that programs may use too.
install(TARGETS lodestone_core EXPORT LodestoneTargets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} ${CMAKE_INSTALL_INCLUDEDIR}/lodestone)
install(FILES include/lodestone/lodestone.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/lodestone)
set(header_list ${CMAKE_CURRENT_LIST_DIR}/installed-headers.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header_list})
file(STRINGS ${header_list} headers REGEX "^core/")
foreach(header IN LISTS headers)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/lodestone/${folder})
endforeach()
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Lodestone)
install(EXPORT LodestoneTargets NAMESPACE Lodestone:: DESTINATION ${config_folder})
write_basic_package_version_file(LodestoneConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/LodestoneConfig.cmake ${PROJECT_BINARY_DIR}/LodestoneConfigVersion.cmake
        DESTINATION ${config_folder})
