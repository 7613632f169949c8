#include <boost/test/unit_test.hpp>
#include <iostream>
#include <string_view>

#include "metaglot/tests/support/files.hpp"

int main(int count, char** words) {
    constexpr int skipped = 77;
    if (count > 1 && std::string_view(words[1]).starts_with("--run_test=real_") && !metaglot::test::has_real_files()) {
        std::cout << "skipped: there are no real files in " << metaglot::test::real_files_folder() << '\n';
        return skipped;
    }
    return boost::unit_test::unit_test_main([] { return true; }, count, words);
}
