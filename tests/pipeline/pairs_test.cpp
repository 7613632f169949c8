#include "metaglot/pipeline/metaglot.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(pairs_suite)

constexpr std::array readable_formats{"cgm", "cgm-text", "phigs", "pic"};

BOOST_AUTO_TEST_CASE(every_sample_goes_through_all_pairs_and_to_svg) {
    for (const fs::path& file : corpus_files()) {
        for (const char* from : readable_formats) {
            BOOST_TEST_INFO_SCOPE(file.filename().string() + " as " + from);
            const std::string first = converted(read_file(file), from);
            check(converted(first, "svg").ends_with("</svg>\n"));
            for (const char* to : readable_formats) {
                check_equal(inspect(Source::memory(converted(first, to))).info.format, to);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(what_is_written_is_valid_and_every_loss_is_announced) {
    for (const fs::path& file : corpus_files()) {
        check_equal(codes_of(validate(Source::file(file))), "");
        for (const char* format : readable_formats) {
            BOOST_TEST_INFO_SCOPE(file.filename().string() + " via " + format);
            check_equal(codes_of(validate(Source::memory(converted(read_file(file), format)))), "");
            const Comparison comparison = verify(Source::file(file), {.to = format});
            check(comparison.status != Status::failed);
            check_equal(comparison.unannounced_count, 0);
        }
    }
}

// A format of one circle to a line, in the styled dialect.
ir::Format circles_format() {
    class Writer final : public ir::Sink {
    public:
        explicit Writer(ir::Output& output) : output_(output) {}
        void put(ir::Node& node) override {
            if (const auto* circle = node.as<ir::Circle>()) {
                output_.write("circle " + std::to_string(static_cast<int>(circle->radius)) + '\n');
            }
        }

    private:
        ir::Output& output_;
    };
    const auto read = [](ir::Input& input, ir::Sink& sink, ir::Context& /*context*/) {
        ir::Node circle(ir::Circle{{50, 50}, std::stod(std::string(input.peek(SIZE_MAX).substr(7)))});
        circle.style = std::make_shared<ir::Style>();
        for (ir::Node node :
             {ir::Node(ir::BeginMetafile{}), ir::Node(ir::BeginPicture{}), ir::Node(ir::Page{{{0, 0}, {100, 100}}}),
              circle, ir::Node(ir::End{ir::Bracket::picture}), ir::Node(ir::End{ir::Bracket::metafile})}) {
            sink.put(node);
        }
    };
    return {
        .name = "circles",
        .extensions = {".circles"},
        .is_text = true,
        .capabilities = {ir::Dialect::styled},
        .recognises = [](std::string_view head) { return head.starts_with("circle "); },
        .read = read,
        .make_writer = [](ir::Output& output, ir::Context& /*context*/) { return std::make_unique<Writer>(output); }};
}

BOOST_AUTO_TEST_CASE(an_added_format_converts_to_and_from_the_others) {
    const auto through = [](const std::string& input, const std::string& format) {
        return convert_to_memory(Source::memory(input), {.to = format, .extra_formats = {circles_format()}})
            .outputs.at(0);
    };
    for (const char* format : readable_formats) {
        check_equal(through(through("circle 32\n", format), "circles"), "circle 32\n");
    }
    check_contains(through("circle 32\n", "svg"), R"(r="32")");
    check_equal(codes_of(validate(Source::memory("circle 32"), {.extra_formats = {circles_format()}})), "");
}

BOOST_AUTO_TEST_CASE(nodes_can_be_read_changed_and_written) {
    Drawing drawing = read_nodes(Source::memory(picture("CIRCLE (5,5) 2;"))).drawing;
    for (ir::Node& node : drawing.nodes) {
        if (auto* circle = node.as<ir::Circle>()) {
            circle->radius = 7;
        }
    }
    check_contains(write_nodes(drawing, {.to = "phigs"}).outputs.at(0), "ARF_FILLCIRCLE (5 5) 7;");
}

// These lines are the first version of the notes, as released. Files hold them for good.
BOOST_AUTO_TEST_CASE(notes_of_version_one_are_read) {
    const std::string text = converted(
        archive(R"(ARF_APPLDATA 'metaglot 1 fonts 2 "Courier" "Times-Roman"'; ARF_APPLDATA 'metaglot 1 picture "sheet"';
        ARF_APPLDATA 'metaglot 1 millimetres 0.5'; ARF_APPLDATA 'metaglot 1 page 0 0 200 100';
        ARF_APPLDATA 'metaglot 1 background 0 0 1';
        ARF_GMODELTRAN (0.005 0 0) (0 0.005 0) (0 0 1); ARF_APPLDATA 'metaglot 1 group "g" "layer"';
        ARF_TEXTFONT 2; ARF_TEXT (20 30) 'a'; ARF_APPLDATA 'metaglot 1 end-group';)"),
        "cgm-text");
    for (const char* part : {"Times-Roman", "BEGPIC 'sheet'", "METRIC 0.5", "(200.0,100.0)", "BACKCOLR 0 0 255",
                             "BEGAPS 'g' 'layer'", "TEXT (20.0,30.0)"}) {
        check_contains(text, part);
    }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
