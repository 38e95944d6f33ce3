# The language level, warnings and build speed-ups that every target shares.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_LINK_DEPENDS_NO_SHARED ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
# -O3 lengthens the build and gains nothing measurable.
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# Fused multiply-adds would make the same input give different bytes on different processors.
add_compile_options(-ffp-contract=off)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                    -Wnon-virtual-dtor -Woverloaded-virtual -Wno-missing-field-initializers)

find_program(LODESTONE_CCACHE ccache)
if(LODESTONE_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
      CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
      ${LODESTONE_CCACHE})
endif()

find_program(LODESTONE_MOLD mold)
if(LODESTONE_MOLD)
  add_link_options(-fuse-ld=mold)
endif()

# Exact arithmetic allocates all the time. A program that links this gets mimalloc for all of it,
# though it calls nothing of mimalloc's by name. Sanitizers need their own allocator.
add_library(lodestone_allocator INTERFACE)
add_library(Lodestone::allocator ALIAS lodestone_allocator)
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  find_library(MIMALLOC_LIBRARY mimalloc REQUIRED)
  target_link_libraries(lodestone_allocator INTERFACE -Wl,--push-state,--no-as-needed
                                                      ${MIMALLOC_LIBRARY} -Wl,--pop-state)
endif()
