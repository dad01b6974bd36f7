conoid_tests(render conoid::render conoid::scene conoid::algebra)
