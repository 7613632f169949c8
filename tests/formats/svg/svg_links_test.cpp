// Ids are unique XML names, and links reach the objects that they reached in the source.
#include <fmt/core.h>

#include <regex>
#include <set>
#include <string>

#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
namespace {

// Its tip tells it from others.
std::string tipped_object(std::string_view id, std::string_view tip, std::string_view attributes = {}) {
    return fmt::format(R"(BEGAPS '{}' 'grobject' STLIST; APSATTR 'screentip' "14 1 '{}'"; {} BEGAPSBODY;)"
                       "RECT (100,100) (900,900); ENDAPS;",
                       id, tip, attributes);
}

std::string linking_object(std::string_view address) {
    return tipped_object("source", "", fmt::format(R"(APSATTR 'linkuri' "14 3 '{}' '' ''";)", address));
}

// The tip of the object that the file's only link leads to.
std::string tip_reached(const std::string& body) {
    const std::string svg = converted(picture(body), "svg");
    std::smatch link;
    if (!std::regex_search(svg, link, std::regex("<a xlink:href=\"#([^\"]*)\""))) {
        return "no link";
    }
    // The link leads to a group, or to a view in it.
    const std::size_t anchor = svg.find(" id=\"" + link.str(1) + '"');
    const std::size_t object = anchor == std::string::npos ? anchor : svg.rfind("<g id=", anchor);
    if (object == std::string::npos) {
        return "no object";
    }
    const std::size_t tip = svg.find("<title>", object) + std::string_view("<title>").size();
    return svg.substr(tip, svg.find('<', tip) - tip);
}

std::string objects_with_awkward_ids() {
    return tipped_object("cog", "first cog") + tipped_object("cog", "second cog") +
           tipped_object("cog-2", "real cog-2") + tipped_object("mg-1", "like ours") +
           tipped_object("7 mm:nut", "nut", R"(APSATTR 'name' "14 1 'M7'";)") +
           tipped_object("_7_mm_nut", "other nut", R"(APSATTR 'viewcontext' "16 4 0 0 500 500";)") +
           tipped_object("_7_mm_nut-view", "no view") + tipped_object("p.cog", "dotted");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(svg_links_suite)

BOOST_AUTO_TEST_CASE(ids_are_unique_xml_names) {
    const MemoryConversion result = conversion(picture(objects_with_awkward_ids()), "svg");
    const std::string& svg = result.outputs.at(0);
    const std::regex id(" id=\"([^\"]*)\"");
    std::set<std::string> ids;
    for (auto match = std::sregex_iterator(svg.begin(), svg.end(), id); match != std::sregex_iterator(); ++match) {
        check(std::regex_match(match->str(1), std::regex("[A-Za-z_][-.\\w]*")));
        check(ids.insert(match->str(1)).second);
    }
    check_equal(ids.size(), 17);  // With a view for each object, and the page's clip.
    check_contains(svg, R"(data-id="7 mm:nut")");
    check_equal(codes_of(result), "structure-approximated structure-approximated");
}

BOOST_AUTO_TEST_CASE(links_follow_their_objects_backwards_and_forwards) {
    for (const auto& [address, tip] : {std::pair{"#cog", "first cog"},
                                       {"#id(cog-2,zoom)", "real cog-2"},
                                       {"#mg-1", "like ours"},
                                       {"#7 mm:nut", "nut"},
                                       {"#7%20mm:nut", "nut"},
                                       {"#name(M7)", "nut"},
                                       {"#_7_mm_nut", "other nut"},
                                       {"#_7_mm_nut-view", "no view"},
                                       {"#pictseqno(1).id(cog-2)", "real cog-2"},
                                       {"#pictid(p,_self).name(M7,full)", "nut"},
                                       {"#p.cog", "dotted"},
                                       {"#p.cog-2", "real cog-2"}}) {
        check_equal(tip_reached(objects_with_awkward_ids() + linking_object(address)), tip);
        check_equal(tip_reached(linking_object(address) + objects_with_awkward_ids()), tip);
    }
}

BOOST_AUTO_TEST_CASE(a_link_that_leads_nowhere_is_dropped) {
    for (const char* address : {"#absent", "#name(cog)", "#pictseqno(2).id(cog)", "#pictid(q)", "#xcf(parts.xml)", "",
                                "javascript:alert(1)"}) {
        const MemoryConversion result = conversion(picture(linking_object(address) + tipped_object("cog", "")), "svg");
        check_lacks(result.outputs.at(0), "<a");
        check_equal(codes_of(result), "link-dropped");
    }
}

BOOST_AUTO_TEST_CASE(good_links_are_no_loss) {
    for (const char* address : {"#cog", "#id(cog)", "#pictseqno(1)", "sheet2.cgm#id(shaft,zoom)"}) {
        const MemoryConversion result = conversion(picture(linking_object(address) + tipped_object("cog", "")), "svg");
        check_contains(result.outputs.at(0), "<a ");
        check_equal(codes_of(result), "");
    }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
