conoid_tests(geometry conoid::geometry conoid::algebra)
