# A shared library that shows only nos::api, so that its users need none of our dependencies' headers.
add_library(nos_api SHARED api.cpp)
add_library(nos::core ALIAS nos_api)
set_target_properties(nos_api PROPERTIES OUTPUT_NAME nos EXPORT_NAME core
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
    LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exported.map)
target_sources(nos_api PUBLIC FILE_SET HEADERS BASE_DIRS include FILES include/nos/nos.h)
target_compile_features(nos_api PUBLIC cxx_std_20)
target_compile_definitions(nos_api PRIVATE "NOS_VERSION=\"${PROJECT_VERSION}\"")
target_link_libraries(nos_api PRIVATE nos_export nos_io nos_synthesis)
target_link_options(nos_api PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exported.map)
