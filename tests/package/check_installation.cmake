# Installs the build, moves the installation, and then uses its programs and its library.

set(work ${BUILD}/tests/installation)
set(prefix ${work}/moved)
set(examples ${prefix}/share/lodestone/examples)
file(REMOVE_RECURSE ${work})
file(MAKE_DIRECTORY ${work})
foreach(folder CACHE CONFIG DATA STATE)
  set(ENV{XDG_${folder}_HOME} ${work}/home)
endforeach()

function(run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${work} OUTPUT_VARIABLE output
                  COMMAND_ERROR_IS_FATAL ANY)
  set(output ${output} PARENT_SCOPE)
endfunction()

function(expect_output pattern)
  if(NOT output MATCHES ${pattern})
    message(FATAL_ERROR "Expected \"${pattern}\" in: ${output}")
  endif()
endfunction()

run(${CMAKE_COMMAND} --install ${BUILD} --prefix ${work}/installed)
file(RENAME ${work}/installed ${prefix})

run(${prefix}/bin/lodestone-cli export ${examples}/slot-rib-notch.lode -o part.stl)
expect_output("volume 38000 ")
file(GLOB names RELATIVE ${DATA} ${DATA}/*)
foreach(name IN LISTS names)
  run(${prefix}/bin/lodestone-cli info ${examples}/${name})
endforeach()

run(ldd ${prefix}/bin/lodestone-cli)
expect_output("moved/[^\n]*liblodestone")
if(output MATCHES "libQt|libvtk")
  message(FATAL_ERROR "The command line links Qt or VTK: ${output}")
endif()

if(GUI)
  run(${prefix}/bin/lodestone --screenshot window.png)
  file(SIZE ${work}/window.png size)
  if(size LESS 20000)
    message(FATAL_ERROR "The window's picture is blank: it has only ${size} bytes")
  endif()
endif()

file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/../data/released/1/headers.txt headers)
list(TRANSFORM headers REPLACE "(.+)" "#include \"\\1\"\n")
file(WRITE ${work}/released_headers.cpp ${headers} "#include <lodestone/lodestone.hpp>\n")
run(${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR}/consumer -B consumer -G Ninja
    -DCMAKE_PREFIX_PATH=${prefix} -DRELEASED_HEADERS=${work}/released_headers.cpp)
run(${CMAKE_COMMAND} --build consumer)
run(consumer/simplest ${examples}/slot-rib-notch.lode simplest.stl)
expect_output("level 1, volume 36000")
run(consumer/release_1 ${examples}/slot-rib-notch.lode)
expect_output("level 1, volume 36000")

# The desktop entry names only types that the installation declares.
if(GUI)
  file(READ ${prefix}/share/applications/lodestone.desktop entry)
  file(READ ${prefix}/share/mime/packages/lodestone.xml output)
  string(REGEX MATCH "MimeType=([^\n]*);" _ "${entry}")
  foreach(type IN LISTS CMAKE_MATCH_1)
    expect_output("<mime-type.type=.${type}.>")
  endforeach()
endif()
