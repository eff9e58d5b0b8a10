nos_add_tests(network SUITES compile_test.cpp joint_plant_test.cpp parameters_test.cpp specification_test.cpp warnings_test.cpp
 LINK nos_examples nos_network)
