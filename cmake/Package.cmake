# The Debian package that `cpack` builds.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME lodestone)
set(CPACK_PACKAGE_CONTACT "The Lodestone developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Simplify an OpenSCAD, FreeCAD or STEP part by its features, and export a mesh,
a solid or collision shapes for simulation, robotics or the web.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(LODESTONE_GUI)
  # Qt loads these as plugins, so no library names them.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core, libgl1-mesa-dri, libqt6svg6, qt6-qpa-plugins")
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-liberation, openscad, qt6-wayland")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfmt-dev, libgmp-dev, pkgconf")
include(CPack)
