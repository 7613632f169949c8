// Conversions in blocks and on several threads, against the same conversions element by element.
#include <fmt/core.h>

#include "metaglot/ir/support/bytes.hpp"
#include "metaglot/pipeline/json.hpp"
#include "metaglot/pipeline/running/block_threads.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(threads_suite)

// Independent elements, of about 200 KB in either encoding.
const std::string& stretch() {
    static const std::string text = [] {
        std::string elements;
        for (int row = 0; row < 1000; ++row) {
            elements += fmt::format("LINECOLR {};\nTEXT (1,{}) FINAL 'a;';\nLINE", row % 7, row);
            for (int point = 0; point < 45; ++point) {
                elements += fmt::format(" {} {}", point % 10, row % 9);
            }
            elements += ";\n";
        }
        return elements;
    }();
    return text;
}

std::string described(const MemoryConversion& conversion) {
    Json report;
    add_diagnostics(report, conversion.diagnostics);
    return to_text(report);
}

// Returns the output.
std::string check_threads_agree(const std::string& input, const std::string& format) {
    // To select a picture, a pass must see every node, so no blocks are cut.
    const MemoryConversion expected = conversion(input, format, {.picture = 1});
    for (const std::size_t threads : {1U, 3U}) {
        const MemoryConversion found = convert_to_memory(Source::memory(input), {.to = format, .threads = threads});
        check(found.outputs == expected.outputs);
        check_equal(described(found), described(expected));
    }
    return expected.outputs.at(0);
}

std::string around(std::string_view interruption) {
    return picture(stretch() + std::string(interruption) + '\n' + stretch() + "LINE (1,2) (3,x);");
}

BOOST_AUTO_TEST_CASE(what_changes_the_state_ends_a_block) {
    for (const char* interruption : {"", "VDCINTEGERPREC -2147483647 2147483647;", "LINE (0,0) (70000,0);",
                                     "BEGFIGURE;", "TEXT (0,0) FINAL '\xc3\xa9';", "LINEWIDTH 1 %mg1 nopad%;"}) {
        BOOST_TEST_INFO_SCOPE(interruption);
        check_threads_agree(check_threads_agree(around(interruption), "cgm"), "cgm-text");
    }
}

BOOST_AUTO_TEST_CASE(a_block_that_was_cut_inside_a_string_or_a_comment_is_given_up) {
    const std::string statements = repeated("LINE (0,0) (1,1);\n", 9000);
    check_threads_agree(around("TEXT (0,0) FINAL '" + statements + "';"), "cgm");
    check_threads_agree(around('%' + statements + '%'), "cgm-text");
}

BOOST_AUTO_TEST_CASE(damage_is_reported_at_the_same_place) {
    std::string binary = converted(picture(stretch() + stretch()), "cgm");
    check_threads_agree(binary.substr(0, binary.size() - 1001), "cgm-text");
    check_threads_agree(binary.replace(300'000, 64, 64, '\xee'), "cgm");
}

// The blocks are lines of letters, and a 'd' is dependent.
class Letters final : public ir::BlockReader, public ir::Sink {
public:
    void put(ir::Node& /*node*/) override { BOOST_FAIL("blocks go to branches"); }

    [[nodiscard]] std::size_t cut(std::string_view /*bytes*/, std::size_t wanted) const override { return wanted; }

    std::uint64_t read(std::string_view block, ir::Sink& sink, ir::Context& /*context*/) const override {
        ir::Node node(ir::Text{.text = std::string(1, block.front())});
        if (contains(block, "d")) {
            node.value = ir::BeginPicture{};
        }
        sink.put(node);
        return 1;
    }

    [[nodiscard]] std::unique_ptr<ir::Sink> branch(ir::Output& output, ir::Context& /*context*/) const override {
        return std::make_unique<Writer>(output);
    }

private:
    class Writer final : public ir::Sink {
    public:
        explicit Writer(ir::Output& output) : output_(output) {}
        void put(ir::Node& node) override { output_.write(node.as<ir::Text>()->text); }

    private:
        ir::Output& output_;
    };
};

BOOST_AUTO_TEST_CASE(blocks_are_joined_in_order_up_to_the_first_that_is_given_up) {
    constexpr std::size_t block = 65536;
    const std::string letters = repeated("abc", 50);
    std::string bytes;
    for (const char letter : letters + "dabc") {
        bytes.append(block, letter);
    }
    ir::MemorySource source(bytes);
    ir::Input input(source);
    ir::MemorySink file;
    ir::Output output(file);
    const ir::Options options;
    ir::Diagnostics diagnostics;
    LookAhead look_ahead;
    const ir::Context context{options, diagnostics, look_ahead};
    const Settings settings{.threads = 4};
    const Letters format;

    check_equal(BlockThreads({format, output, context, look_ahead, settings}).convert(input, format), letters.size());
    output.flush();
    check_equal(file.files().front(), letters);
    check_equal(input.offset(), letters.size() * block);
}

BOOST_AUTO_TEST_CASE(a_failed_write_on_any_thread_fails_the_job) {
    const ScratchFolder folder;
    write_file(folder / "in.cgmt", picture(repeated(stretch(), 4)));
    const ProgramRun run = run_in(folder, "ulimit -f 800; metaglot convert in.cgmt out.cgmt --threads 3");
    check_equal(run.status, 2);
    check_contains(run.err, "cannot-write");
    check(!fs::exists(folder / "out.cgmt"));
    check_contains(run_in(folder, "metaglot convert in.cgmt out.cgm --threads 0").err, "from 1 to 1024");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
