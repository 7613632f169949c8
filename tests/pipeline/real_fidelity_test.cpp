// Round trips and validation, on files that other programs wrote.
#include "metaglot/pipeline/metaglot.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/conversions.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(real_fidelity_suite, *boost::unit_test::precondition([](auto) { return has_real_files(); }))

BOOST_AUTO_TEST_CASE(no_round_trip_has_an_unannounced_difference) {
    for (const fs::path& file : real_binary_files()) {
        BOOST_TEST_INFO_SCOPE(file.filename().string());
        check_equal(verify(Source::file(file)).verdict, Verdict::identical);
        for (const char* format : {"pic", "phigs", "svg"}) {
            const Comparison comparison = verify(Source::file(file), {.to = format});
            check(comparison.status != Status::failed);
            check_equal(comparison.unannounced_count, 0);
        }
    }
}

BOOST_AUTO_TEST_CASE(what_we_write_from_valid_files_is_valid) {
    for (const fs::path& file : real_binary_files()) {
        const std::string source = read_file(file);
        if (validate(Source::memory(source)).status != Status::done) {
            continue;
        }
        for (const std::string format : {"cgm-text", "pic", "phigs"}) {
            BOOST_TEST_INFO_SCOPE(file.filename().string() + " as " + format);
            const std::string written = converted(source, format);
            check_equal(codes_of(validate(Source::memory(written))), "");
            check_equal(codes_of(validate(Source::memory(converted(written, "cgm")))), "");
        }
    }
}

BOOST_AUTO_TEST_CASE(the_known_faults_are_found) {
    const std::string freehep =
        codes_of(validate(Source::file(real_files_folder() / "field/binary/freehep/TestAll.cgm")));
    check_contains(freehep, "wrong-order");
    check_contains(freehep, "wrong-parameter-size");
    check_contains(codes_of(validate(Source::file(real_files_folder() / "field/text/ral/fill.cgm"))),
                   "missing-terminator");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
