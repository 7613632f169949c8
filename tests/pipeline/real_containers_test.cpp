// Files that other programs wrote, in the containers of old systems.
#include <array>

#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/containers.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(real_containers_suite, *boost::unit_test::precondition([](auto) { return has_real_files(); }))

BOOST_AUTO_TEST_CASE(every_file_reads_the_same_in_each_container) {
    constexpr std::array<std::size_t, 5> record_sizes{80, 511, 512, 8192, 32767};
    std::size_t turn = 0;
    for (const fs::path& file : files_in(real_files_folder() / "field/binary")) {
        const std::string plain = gunzipped(read_file(file));
        for (const auto& [name, bytes] : in_each_container(plain, record_sizes.at(turn++ % record_sizes.size()))) {
            BOOST_TEST_INFO_SCOPE(file.string() + ", " + name);
            const MemoryConversion result = conversion(bytes, "cgm");
            check_equal(result.status, Status::done);
            check(result.outputs.at(0) == plain);
            check_contains(diagnostic_of(result, "unwrapped").message, name);
        }
    }
    check(turn > 0);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
