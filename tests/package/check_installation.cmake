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

run(${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR}/consumer -B consumer -G Ninja
    -DCMAKE_PREFIX_PATH=${prefix})
run(${CMAKE_COMMAND} --build consumer)
run(consumer/simplest ${examples}/slot-rib-notch.lode)
expect_output("level 1, volume 36000")
