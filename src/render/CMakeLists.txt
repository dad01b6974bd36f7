conoid_layer(render PUBLIC conoid::shaders conoid::image PRIVATE conoid::algebra TBB::tbb)
