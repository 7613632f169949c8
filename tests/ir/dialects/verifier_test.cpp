// Each rule of the dialects has a stream that breaks it.
#include "metaglot/ir/dialects/verifier.hpp"

#include "metaglot/ir/support/sinks.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(verifier_suite)

using ir::Bracket;
using ir::Dialect;
using Stream = std::vector<ir::Node>;

ir::Node plain(ir::NodeValue value) {
    return ir::Node(std::move(value));
}

ir::Node styled(ir::NodeValue value) {
    ir::Node node(std::move(value));
    node.style = std::make_shared<ir::Style>();
    return node;
}

Stream on_page(const Stream& content) {
    Stream nodes{plain(ir::BeginMetafile{}), plain(ir::BeginPicture{}), plain(ir::Page{})};
    nodes.insert(nodes.end(), content.begin(), content.end());
    nodes.insert(nodes.end(), {plain(ir::End{Bracket::picture}), plain(ir::End{Bracket::metafile})});
    return nodes;
}

std::string complaint(Dialect dialect, Stream nodes, bool checks_order = true) {
    ir::Discard end;
    ir::Verifier verifier(end, dialect, "a stage", checks_order);
    try {
        for (ir::Node& node : nodes) {
            verifier.put(node);
        }
        verifier.finish();
        return {};
    } catch (const ir::Error& error) {
        return error.what();
    }
}

BOOST_AUTO_TEST_CASE(each_dialect_has_its_own_nodes) {
    const std::vector<std::pair<Dialect, ir::Node>> own{{Dialect::modal, plain(ir::ColourTable{})},
                                                        {Dialect::scoped, plain(ir::Variable{})},
                                                        {Dialect::structured, plain(ir::Control{})},
                                                        {Dialect::styled, styled(ir::Label{})},
                                                        {Dialect::shapes, styled(ir::Shape{})}};
    for (const auto& [dialect, unused] : own) {
        for (const auto& [home, node] : own) {
            check_equal(contains(complaint(dialect, {node}, false), "no such node"), home != dialect);
        }
    }
    check_contains(complaint(Dialect::styled, on_page({plain(ir::Begin{Bracket::figure})})), "no such node");
}

BOOST_AUTO_TEST_CASE(exactly_the_styled_primitives_have_styles) {
    check_equal(complaint(Dialect::styled, on_page({styled(ir::Circle{})})), "");
    check_contains(complaint(Dialect::styled, on_page({plain(ir::Circle{})})), "must have a style");
    check_contains(complaint(Dialect::styled, on_page({styled(ir::Message{})})), "only what is drawn");
    check_contains(complaint(Dialect::modal, {styled(ir::Circle{})}), "only styled streams");
    check_contains(complaint(Dialect::styled, on_page({styled(ir::Compound{})})), "must have parts");
    check_contains(complaint(Dialect::styled, on_page({styled(ir::Compound{true, {plain(ir::Circle{})}})})),
                   "each part");
}

BOOST_AUTO_TEST_CASE(nodes_come_in_order) {
    const ir::Node metafile = plain(ir::BeginMetafile{});
    check_contains(complaint(Dialect::styled, on_page({plain(ir::BeginGroup{})})), "innermost bracket");
    check_contains(complaint(Dialect::styled, {metafile}), "the stream ends");
    check_contains(complaint(Dialect::styled, {plain(ir::BeginSegment{})}), "outermost bracket");
    check_contains(complaint(Dialect::styled, on_page({plain(ir::BeginPicture{})})), "directly in a metafile");
    check_contains(complaint(Dialect::styled, {metafile, styled(ir::Circle{})}), "in a picture or a segment");
    check_contains(complaint(Dialect::styled, {metafile, plain(ir::BeginPicture{}), styled(ir::Circle{})}), "a page");
    check_contains(complaint(Dialect::styled, on_page({plain(ir::Page{})})), "a page");
    check_equal(complaint(Dialect::modal, {plain(ir::End{Bracket::picture})}, false), "");
}

BOOST_AUTO_TEST_CASE(an_instance_needs_its_segment) {
    const Stream forward =
        on_page({styled(ir::Instance{7}), plain(ir::BeginSegment{7}), plain(ir::End{Bracket::segment})});
    check_equal(complaint(Dialect::styled, forward), "");
    check_contains(complaint(Dialect::shapes, forward), "before its first instance");
    check_contains(complaint(Dialect::styled, on_page({styled(ir::Instance{7})})), "a segment that is defined");
}

class StyleRemover final : public ir::Pass {
public:
    using Pass::Pass;

    void put(ir::Node& node) override {
        node.style.reset();
        emit(node);
    }
};

BOOST_AUTO_TEST_CASE(every_conversion_of_the_tests_is_verified) {
    const auto last_message = [](const ir::PassDefinition& pass) {
        const std::string drawing = picture("CIRCLE (5,5) 3;");
        return convert_to_memory(Source::memory(drawing), {.to = "svg", .extra_passes = {pass}})
            .diagnostics.at(0)
            .message;
    };
    check_contains(last_message(ir::define_pass<StyleRemover>("remover")), "the pass remover broke a rule");
    check_contains(last_message(ir::define_pass<StyleRemover>("remover", Dialect::modal)), "takes the modal dialect");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
