// `verify` and `validate` on generated drawings.
#include "metaglot/pipeline/compare.hpp"
#include "metaglot/pipeline/validate.hpp"
#include "metaglot/tests/judges/drawings.hpp"
#include "metaglot/tests/judges/seeds.hpp"
#include "metaglot/tests/support/checks.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(random_drawings_suite)

BOOST_AUTO_TEST_CASE(no_change_goes_unannounced_and_what_is_written_is_valid) {
    for (const unsigned seed : seeds(250)) {
        const std::string file = generate_drawing(seed).text();
        BOOST_TEST_INFO_SCOPE(file);
        for (const char* format : {"cgm", "pic", "phigs", "svg"}) {
            BOOST_TEST_INFO_SCOPE(format);
            const Comparison result = verify(Source::memory(file), {.to = format});
            check(result.status != Status::failed);
            check_lacks(codes_of(result), "malformed-element");
            check_equal(result.unannounced_count, 0);
            check_equal(codes_of(validate(Source::memory(converted(file, format, {.flatten = true})))), "");
        }
    }
}

BOOST_AUTO_TEST_CASE(each_drawing_fits_each_profile_and_no_change_goes_unannounced) {
    for (const unsigned seed : seeds(100)) {
        const std::string file = generate_drawing(seed).text();
        BOOST_TEST_INFO_SCOPE(file);
        for (const char* profile : {"basic", "webcgm", "nitf"}) {
            BOOST_TEST_INFO_SCOPE(profile);
            const Settings settings{.options = {.profile = profile}};
            const Comparison result = verify(Source::memory(file), settings);
            check(result.status != Status::failed);
            check_equal(result.unannounced_count, 0);
            check_equal(codes_of(validate(Source::memory(converted(file, "cgm", settings.options)), settings)), "");
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
