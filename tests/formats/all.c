#include "tests/formats/all.h"

#include "tests/suite.h"

void add_tests(Suite *suite) {
    suite_add_tcase(suite, base64_tests());
    suite_add_tcase(suite, text_tests());
    suite_add_tcase(suite, table_form_tests());
    suite_add_tcase(suite, table_refusal_tests());
    suite_add_tcase(suite, table_meaning_tests());
    suite_add_tcase(suite, table_kinematics_tests());
}
