conoid_layer(render PUBLIC conoid::shaders conoid::image PRIVATE conoid::algebra TBB::tbb)

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    # For a path's few hundred bytes, the library copies several times as fast as a string instruction.
    target_compile_options(conoid_render PRIVATE -mstringop-strategy=libcall)
endif()
