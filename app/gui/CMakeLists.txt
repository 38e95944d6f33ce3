find_package(Qt6 6.4 REQUIRED COMPONENTS OpenGLWidgets Widgets)
find_package(VTK 9.1 REQUIRED COMPONENTS CommonCore CommonDataModel glew RenderingCore
                                         RenderingOpenGL2)

# All of the window but main(), so that the tests can drive it.
add_library(lodestone_gui OBJECT view/render_window.cpp)
set_target_properties(lodestone_gui PROPERTIES AUTOMOC ON UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_compile_definitions(lodestone_gui PRIVATE LODESTONE_VERSION="${PROJECT_VERSION}")
# Widgets spend their time inside Qt, so more optimisation would only lengthen the build.
target_compile_options(lodestone_gui PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(
  lodestone_gui
  PUBLIC Lodestone::core Qt6::Widgets
  PRIVATE Qt6::OpenGLWidgets ${VTK_LIBRARIES})
vtk_module_autoinit(TARGETS lodestone_gui MODULES ${VTK_LIBRARIES})

# Qt's headers cost more to compile than the code that uses them, so each group is one unit.
function(lodestone_gui_group group)
  target_sources(lodestone_gui PRIVATE ${ARGN})
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP ${group})
endfunction()

lodestone_gui_group(
  state
  state/carry_over.cpp
  state/command_line.cpp
  state/document_file.cpp
  state/editor.cpp
  state/examples.cpp
  state/notices.hpp
  state/optimiser.cpp
  state/ordering.cpp
  state/recovery.cpp
  state/result_audit.cpp
  state/revision.cpp
  state/scrubber.cpp
  state/source_watcher.cpp
  state/step_selection.cpp
  work/channel.cpp
  work/job_queue.cpp
  work/wire.cpp
  work/worker.cpp
  work/worker_main.cpp)
lodestone_gui_group(
  view
  style/icons.cpp
  style/text.cpp
  style/theme.cpp
  view/camera.cpp
  view/canvas.cpp
  view/measuring.cpp
  view/overlay.cpp
  view/picture.cpp
  view/section_bar.cpp
  view/shading.cpp
  view/stage.cpp
  view/vantage.cpp
  view/viewport.cpp)
lodestone_gui_group(
  panels
  panels/equation_panel.cpp
  panels/equation_text.cpp
  panels/findings_box.cpp
  panels/form.cpp
  panels/goal_box.cpp
  panels/history_tree.cpp
  panels/job_status.cpp
  panels/level_bar.cpp
  panels/level_chart.cpp
  panels/message_bar.cpp
  panels/order_list.cpp
  panels/order_model.cpp
  panels/order_panel.cpp
  panels/parameter_field.cpp
  panels/property_panel.cpp
  panels/simplify_panel.cpp
  panels/step_form.cpp
  panels/step_view.cpp)
lodestone_gui_group(
  commands
  application.cpp
  arguments.cpp
  commands/edit_menu.cpp
  commands/engine_menu.cpp
  commands/file_menu.cpp
  commands/help_menu.cpp
  commands/insert_menu.cpp
  commands/level_menu.cpp
  commands/view_menu.cpp
  dialogs/checked_dialog.cpp
  dialogs/combine_dialog.cpp
  dialogs/complement_dialog.cpp
  dialogs/export_dialog.cpp
  dialogs/export_preview.cpp
  dialogs/prompts.cpp
  dialogs/read_options_dialog.cpp
  main_window.cpp)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB embedded CONFIGURE_DEPENDS LIST_DIRECTORIES false ${resources}/examples/*
     ${resources}/icons/*.svg)
qt_add_resources(lodestone_gui embedded PREFIX / BASE ${resources} FILES ${embedded})

add_executable(lodestone main.cpp)
target_link_libraries(lodestone PRIVATE lodestone_gui Lodestone::allocator)
if(LODESTONE_FREECAD)
  add_dependencies(lodestone lodestone-brep)
endif()
