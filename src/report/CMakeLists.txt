meetpass_folder(
  report
  DEPENDS analysis displib domain io replan study text verify
  LIBRARIES fmt::fmt
  SOURCES
    answers/capacity.cpp
    answers/explanation.cpp
    answers/heat_map.cpp
    answers/replan.cpp
    answers/rule_text.cpp
    answers/sentence.cpp
    answers/sweep.cpp
    answers/windows.cpp
    changes_text.cpp
    delay_words.cpp
    diagram.cpp
    dispatch/chart.cpp
    dispatch/chart_page.cpp
    dispatch/chart_svg.cpp
    dispatch/resource_order.cpp
    dispatch/summary.cpp
    frame.cpp
    geography.cpp
    holdups.cpp
    html.cpp
    labels.cpp
    layout.cpp
    legend.cpp
    lines.cpp
    map_key.cpp
    narrow_table.cpp
    obstacles.cpp
    occupancy.cpp
    page.cpp
    page_trains.cpp
    partners.cpp
    plot_ends.cpp
    plot_painter.cpp
    schematic.cpp
    station_roles.cpp
    svg.cpp
    timetable_text.cpp
    track_chart.cpp
    traffic.cpp
    waits.cpp
    wording.cpp)

# The page's markup, styles and scripts become string constants. The scripts share one scope, in this order.
set(page_folder ${PROJECT_SOURCE_DIR}/src/report/page)
file(READ ${page_folder}/page.html page_markup)
file(READ ${page_folder}/page.css page_styles)
set(page_files page/page.html page/page.css)
set(page_scripts "")
foreach(script IN ITEMS data words corridor view axes stations ends labels plot details tables tracks sheets
                        plots map_view map gestures printing controls)
  file(READ ${page_folder}/${script}.js page_script)
  string(APPEND page_scripts "${page_script}\n")
  list(APPEND page_files page/${script}.js)
endforeach()
configure_file(${page_folder}/sources.hpp.in ${PROJECT_BINARY_DIR}/generated/report/page_sources.hpp @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})

# So do those of the page for a DISPLIB solution.
foreach(ending IN ITEMS html css js)
  file(READ dispatch/page.${ending} dispatch_${ending})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS dispatch/page.${ending})
endforeach()
configure_file(dispatch/sources.hpp.in ${PROJECT_BINARY_DIR}/generated/report/dispatch_sources.hpp @ONLY)
