# Compiler settings and the two kinds of target that the project is made of: layers and their tests.

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
    endif()
    set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    find_program(CCACHE ccache)
    if(CCACHE)
        # With paths relative to the checkout, every clone shares one cache.
        set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE})
    endif()
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# The solver's error bounds need IEEE arithmetic, also inside a project that gives it up for its own code.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
get_directory_property(inherited_options COMPILE_OPTIONS)
if("${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}} ${inherited_options}" MATCHES "-Ofast|-ffast-math")
    add_compile_options(-fno-fast-math)
endif()

add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers -fno-math-errno
                    -fno-semantic-interposition)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # Otherwise GCC copies structs of SIMD registers through memory, with slow string instructions.
    add_compile_options(--param=sra-max-scalarization-size-Ospeed=4096)
endif()
if(CONOID_WERROR)
    add_compile_options(-Werror)
endif()
if(CONOID_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g1 -O1)
    add_link_options(-fsanitize=address,undefined)
endif()

function(conoid_add_layers)
    foreach(folder IN LISTS ARGN)
        if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
            add_subdirectory(${folder})
        endif()
    endforeach()
endfunction()

# conoid_layer(NAME [PUBLIC libraries...] [PRIVATE libraries...]): this folder's sources as conoid::NAME.
function(conoid_layer name)
    cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    add_library(conoid_${name} STATIC ${sources})
    add_library(conoid::${name} ALIAS conoid_${name})
    target_compile_features(conoid_${name} PUBLIC cxx_std_20)
    target_include_directories(conoid_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>
                                                     $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
    target_link_libraries(conoid_${name} PUBLIC ${ARG_PUBLIC} PRIVATE fmt::fmt ${ARG_PRIVATE})
endfunction()

# conoid_tests(NAME libraries...): this folder's sources as one GoogleTest program, NAME_tests.
# It runs in the checkout's root, so tests name their files from there.
function(conoid_tests name)
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(${name}_tests ${sources})
    target_compile_options(${name}_tests PRIVATE -O0)  # Tests cost more to optimize than to run.
    target_link_libraries(${name}_tests PRIVATE ${ARGN} fmt::fmt GTest::gmock GTest::gtest_main)
    set_target_properties(${name}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    add_test(NAME ${name} COMMAND ${name}_tests --gtest_brief=1 WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT LSAN_OPTIONS=suppressions=tests/library-leaks.txt)
endfunction()
