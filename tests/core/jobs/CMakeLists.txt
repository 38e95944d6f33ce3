lodestone_test(plans SOURCES audit_test.cpp containment_test.cpp design_test.cpp overwriting_test.cpp released_test.cpp
                             rules_test.cpp)
lodestone_test(likeness SOURCES likeness_test.cpp)
