// Applying and writing XML Companion Files.
#include <fmt/core.h>

#include "metaglot/ir/text/unicode.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/hotspots.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(companion_suite)

// A unit is half a millimetre, and y runs down.
std::string scaled_picture(std::string_view body, const std::string& descriptor = {}) {
    return picture(body, "SCALEMODE METRIC 0.5; VDCEXT (100,1000) (1100,0); COLRMODE DIRECT;" + descriptor);
}

std::string drawing_to_annotate() {
    const std::string cog = aps("cog", "grobject",
                                aps_text("name", "7") + aps_text("screentip", "Zähne <&>") +
                                    "APSATTR 'linkuri' \"14 3 'a.cgm' 'A' ''\"; APSATTR 'linkuri' \"14 1 'b.cgm'\";"
                                    "APSATTR 'region' \"11 1 1 16 4 111 11 133 33 11 1 2 16 6 1 1 2 1 1 2\";"
                                    "APSATTR 'viewcontext' \"16 4 100 0 301 201\";",
                                "LINE 200 200 300 300;");
    return converted(
        scaled_picture(aps("l", "layer", aps_text("layername", "Parts") + aps_text("visibility", "on"),
                           cog + aps("pin", "grobject", aps_text("name", "7"), "") + aps("node", "grnode", "", ""))),
        "cgm");
}

// The primitives of an object "a" that has these style properties, and then those of the same body outside it.
std::vector<ir::Node> styled_by(std::string_view properties, const std::string& body,
                                const std::string& descriptor = {}) {
    return drawn(
        scaled_picture(aps("a", "grobject", "", body) + body.substr(body.rfind(';', body.size() - 2) + 1), descriptor),
        with_xcf(xcf(fmt::format("<grobject apsid='a' {}/>", properties))));
}

BOOST_AUTO_TEST_CASE(attributes_are_replaced_or_added) {
    const ir::Options options =
        with_xcf(xcf("<bindByName apstargetname='7' screentip='Part 7' interactivity='off'/>"
                     "<grobject apsid='cog' screentip='Cog' region='1 10 20 30 40' viewcontext='0 0 5e1 50'>"
                     "<linkuri uri='c.cgm' desc='C' behavior='_top'/></grobject>"
                     "<bindByName apstargetname='Parts' visibility='off' layerdesc='All'/>"));
    const MemoryConversion result = conversion(drawing_to_annotate(), "cgm", options);
    check_equal(codes_of(result), "");
    const std::vector<ObjectEntry> objects = picture_contents(result.outputs.at(0)).objects;
    const ObjectEntry& cog = objects.at(1);
    check_equal(objects[0].description + cog.tip + objects.at(2).tip, "AllCogPart 7");
    check(!cog.is_visible && !cog.is_interactive);
    check_equal(cog.links.size(), 1);
    check_equal(cog.links[0].address + cog.links[0].title + cog.links[0].behaviour, "c.cgmC_top");
    check_equal(cog.regions.size(), 1);
    check(cog.regions[0].points == std::vector<ir::Point>{{120, 960}, {160, 920}});
    check(cog.view == ir::Rect{{100, 1000}, {200, 900}});
}

BOOST_AUTO_TEST_CASE(it_applies_to_any_conversion_and_to_new_hotspots) {
    const ir::Options options =
        with_xcf(xcf("<grobject apsid='hot005' screentip='Ось'/>"), options_with("make-hotspots"));
    for (const char* from : {"cgm", "svg", "pic"}) {
        for (const char* to : {"cgm", "svg"}) {
            BOOST_TEST_INFO_SCOPE(fmt::format("{} to {}", from, to));
            const std::string source = converted(picture(label_at(9, 9, "5")), from);
            check_equal(picture_contents(converted(source, to, options)).objects.back().tip, "Ось");
        }
    }
}

BOOST_AUTO_TEST_CASE(what_cannot_be_applied_is_reported_with_its_line) {
    const MemoryConversion result = conversion(
        drawing_to_annotate(), "svg",
        with_xcf(
            xcf("<grobject apsid='gone'/>\n<bindByName apstargetname='8'/>\n<bindById apsid='node'/>\n"
                "<bindById apsid='l' screentip='t'/>\n<bindById xmlns:x='urn:x' apsid='cog' x:a='1'><x:b/></bindById>\n"
                "<grobject apsid='pin' region='1 2 3' fill-color='red' screentip='Pin'/>")));
    check_equal(result.status, Status::found);
    for (const char* message :
         {"c.xml:2: the drawing has no object with the id 'gone'",
          "c.xml:3: the drawing has no object with the name '8'",
          "c.xml:4: the drawing has no object with the id 'node'", "c.xml:5: 'l' is a layer, which has no screentip",
          "c.xml:6: the attribute 'a' is not WebCGM's", "c.xml:6: the element 'b' is not WebCGM's",
          "c.xml:7: region takes a kind", "c.xml:7: fill-color takes #RRGGBB, or 0% to 100%, not 'red'"}) {
        check_contains(messages_of(result), message);
    }
    check_contains(result.outputs.at(0), "<title>Pin</title>");
}

BOOST_AUTO_TEST_CASE(what_is_no_companion_file_is_refused) {
    const auto refusal = [](const std::string& xml, const ir::Options& options = {}) {
        const MemoryConversion result = conversion(picture(""), "svg", with_xcf(xml, options));
        check_equal(result.status, Status::failed);
        return messages_of(result);
    };
    check_contains(refusal("<svg/>"), "c.xml:1:1: the root element is 'svg'");
    check_contains(refusal("<webcgm>\n<layer></webcgm>"), "c.xml:2:10: the XML is malformed: mismatched tag");
    check_contains(refusal(""), "no element found");
    check_contains(refusal("<webcgm id='\xe4'/>"), "not UTF-8");
    check_contains(refusal("<webcgm>" + repeated("<a>", 300)), "--max-nesting");
    const std::string entities = "<!DOCTYPE webcgm [<!ENTITY a '" + repeated("x", 100) + "'><!ENTITY b '" +
                                 repeated("&a;", 100) + "'>]><webcgm id='" + repeated("&b;", 100) + "'/>";
    check_contains(refusal(entities, {.limits = {.nodes = 10'000}}), "--max-nodes");
}

BOOST_AUTO_TEST_CASE(every_way_of_saving_it_gives_the_same) {
    const std::string plain = xcf("<grobject\n apsid='pin' screentip='Öl'/>");
    const auto applied = [](const std::string& xml) { return converted(drawing_to_annotate(), "cgm", with_xcf(xml)); };
    const std::string expected = applied(plain);
    check_equal(picture_contents(expected).objects.at(2).tip, "Öl");
    for (const std::string& saved :
         {"\xef\xbb\xbf" + plain, replaced(plain, "\n", "\r\n"), ir::from_utf8("\ufeff" + plain, "UTF-16LE").value(),
          ir::from_utf8(plain, "UTF-16BE").value(), ir::from_utf8("\ufeff" + plain, "UTF-32LE").value(),
          ir::from_utf8("<?xml version='1.0' encoding='windows-1252'?>" + plain, "CP1252").value()}) {
        check(applied(saved) == expected);
    }
}

BOOST_AUTO_TEST_CASE(a_written_one_applies_back_with_the_same_bytes) {
    const std::string drawing = drawing_to_annotate();
    const CompanionFile written = write_companion(Source::memory(drawing));
    check_equal(codes_of(written), "");
    check_contains(written.xml, R"(<layer apsid="l" visibility="on"/>)");
    check_contains(written.xml, R"(region="'1 5.5 494.5 16.5 483.5' '2 -49.5 499.5 -49 499.5 -49.5 499'")");
    check_contains(written.xml, R"(<linkuri uri="a.cgm" desc="A"/>)");
    check_lacks(written.xml, "node");
    const MemoryConversion back = conversion(drawing, "cgm", with_xcf(written.xml));
    check_equal(codes_of(back), "");
    check(back.outputs.at(0) == drawing);
}

BOOST_AUTO_TEST_CASE(an_id_that_occurs_twice_is_not_written) {
    const CompanionFile written = write_companion(
        Source::memory(picture(aps("a", "grobject", aps_text("screentip", "1"), "") + aps("a", "grobject", "", ""))));
    check_lacks(written.xml, "apsid");
    check_contains(messages_of(written), "the id 'a' was left out");
}

BOOST_AUTO_TEST_CASE(strokes_are_restyled_inside_the_object_only) {
    const std::string body = "LINECOLR 0 0 255; LINEWIDTH 3; LINE 200 200 300 300;";
    const auto lines = styled_by("stroke-color='#FF0000' stroke-weight='2' stroke-type='-1' stroke-offset='25%'", body,
                                 "LINEWIDTHMODE ABS; LINEEDGETYPEDEF -1 30 2 1;");
    const ir::Pen& pen = lines.at(0).style->line;
    check(pen.colour == ir::Rgb{1, 0, 0} && pen.width == ir::Size{4, false} && pen.dash_offset == 0.25);
    check(pen.dashes == std::vector<double>{20, 10});
    const ir::Pen& outside = lines.at(1).style->line;
    check(outside.colour == ir::Rgb{0, 0, 1} && outside.width.value == 3 && outside.dashes.empty());

    const ir::Pen relative =
        styled_by("stroke-color='25%' stroke-weight='200%' stroke-type='2'", body).at(0).style->line;
    check(relative.colour == ir::Rgb{0.75, 0.75, 1} && relative.width.value == 6 && relative.type == 2);
}

BOOST_AUTO_TEST_CASE(fills_take_the_drawings_own_definitions) {
    const std::string body = "INTSTYLE SOLID; RECT 200 200 300 300;";
    const std::string pattern = "PATTABLE 2 1 1 255 255 0 0;";
    const auto areas = styled_by(
        "interior-style='2' pattern-index='2' fill-offset='10 0' fill-color='50%' edge-visibility='on'", body, pattern);
    const auto* tile = ir::texture_of<ir::Pattern>(areas.at(0).style->fill);
    BOOST_TEST_REQUIRE((tile != nullptr));
    check(tile->cells->runs.back().cell == ir::Cell{255, 128, 128, 255});
    check_near(tile->placement.c, 120);
    check(areas[0].style->edge_visible && !areas.at(1).style->edge_visible);
    check_equal(areas[1].style->fill.style, ir::InteriorStyle::solid);
    check_equal(styled_by("interior-style='3' hatch-index='4'", body).at(0).style->fill.hatch, 4);
}

BOOST_AUTO_TEST_CASE(text_and_rasters_are_restyled) {
    const std::string text = "CHARHEIGHT 10; RESTRTEXT 80 20 (200,200) FINAL 'a';";
    const ir::Label label =
        *styled_by("text-size='30' text-font='Courier' text-color='#00ff00'", text).at(0).as<ir::Label>();
    check(label.box == ir::Point{240, 60});
    const ir::Lettering& lettering = label.pieces.at(0).lettering;
    check(lettering.height == 30 && lettering.font.family == ir::FontFamily::monospace &&
          lettering.colour == ir::Rgb{0, 1, 0});

    const auto rasters = styled_by("intensity='20%'", "CLIP OFF; CELLARRAY 200 200 300 300 300 200 1 1 255 0 0 0;");
    check(rasters.at(0).as<ir::CellArray>()->cells.runs.back().cell == ir::Cell{204, 204, 204, 255});
    check(rasters.at(1).as<ir::CellArray>()->cells.runs.back().cell == ir::Cell{0, 0, 0, 255});
}

BOOST_AUTO_TEST_CASE(styles_inherit_and_never_accumulate) {
    const std::string line = "LINE 200 200 300 300;";
    const std::string drawing =
        scaled_picture("LINECOLR 0 0 0; BEGSEG 1;" + line + "ENDSEG;" +
                       aps("a", "grobject", "",
                           aps("b", "grobject", "", "COPYSEG 1 1 0 0 1 5 5 NO;") + aps("c", "grobject", "", line)));
    const auto lines =
        drawn(drawing, with_xcf(xcf("<bindById apsid='a' intensity='25%'/><bindById apsid='b' intensity='0%'/>"
                                    "<bindById apsid='b' intensity='inherit'/><bindById apsid='c' intensity='50%'/>",
                                    "intensity='75%'")));
    check_near(lines.at(0).style->line.colour.red, 0.25);
    check_near(lines.at(1).style->line.colour.red, 0.75);
    check_near(lines.at(2).style->line.colour.red, 0.5);
}

BOOST_AUTO_TEST_CASE(the_root_colours_and_hides_the_picture) {
    const std::string drawing = picture("LINE 0 0 9 9;" + aps("a", "grobject", "", "LINE 0 0 9 9;"));
    const MemoryConversion result =
        conversion(drawing, "cgm", with_xcf(xcf("", "background-color='#000080' pictureVisibility='off'")));
    const PictureContents listed = picture_contents(result.outputs.at(0));
    check_near(listed.page.background.blue, 128.0 / 255);
    check(!listed.objects.at(0).is_visible);
    check_contains(codes_of(result), "hidden-content-dropped");
}

BOOST_AUTO_TEST_CASE(an_index_that_svg_cannot_define_is_reported) {
    const std::string svg = converted(picture(aps("a", "grobject", "", "LINE 0 0 99 99;")), "svg");
    check_contains(messages_of(conversion(svg, "svg", with_xcf(xcf("<bindById apsid='a' stroke-type='-2'/>")))),
                   "asks for stroke-type -2");
}

BOOST_AUTO_TEST_CASE(a_link_that_applies_one_is_reported_where_it_cannot_be_followed) {
    const std::string drawing =
        picture(aps("a", "grobject", aps_text("linkuri", "#xcf(own.xml)"), "RECT 0 0 99 99;") +
                aps("b", "grobject", aps_text("linkuri", "b.cgm#xcf(b.xml)"), "RECT 0 0 99 99;"));
    for (const char* format : {"svg", "pdf"}) {
        const MemoryConversion result = conversion(drawing, format);
        check_contains(diagnostic_of(result, "link-dropped").message, "companion file 'own.xml'");
        check_contains(messages_of(result), "companion file 'b.xml'");
    }
    check_equal(codes_of(conversion(drawing, "cgm")), "");
}

BOOST_AUTO_TEST_CASE(a_migration_follows_changes_of_the_file) {
    const ScratchFolder folder;
    fs::create_directory(folder / "in");
    write_file(folder / "in/a.cgm", converted(picture(aps("a", "grobject", "", "LINE 0 0 999 999;")), "cgm"));
    for (const std::string tip : {"First", "Second"}) {
        write_file(folder / "c.xml", xcf("<grobject apsid='a' stroke-color='#ff0000' screentip='" + tip + "'/>"));
        check_equal(run_in(folder, "metaglot migrate in out --to svg --xcf c.xml").status, 0);
        check_contains(read_file(folder / "out/a.svg"), tip);
    }
    check_contains(run_in(folder, "metaglot contents --xcf out/a.svg").out, "screentip=\"Second\"");
}

BOOST_AUTO_TEST_CASE(what_cannot_be_read_as_it_was_meant_is_reported) {
    const auto messages_for = [](const std::string& file) {
        return messages_of(conversion(drawing_to_annotate(), "cgm", with_xcf(file)));
    };
    const auto with_tip = [](std::string_view tip) {
        return fmt::format("<webcgm><grobject apsid='cog' screentip='{}'/></webcgm>", tip);
    };
    const auto declared_as = [](std::string_view name) {
        return fmt::format("<?xml version='1.0' encoding='{}'?>", name);
    };
    check_contains(messages_for("<!DOCTYPE webcgm SYSTEM 'a.dtd'>" + with_tip("Gr&ouml;&amp;")), "'ouml'");
    const std::string declaring = "<!DOCTYPE webcgm SYSTEM 'a.dtd' [<!ENTITY a '1&gone;0'><!ENTITY % p ''>]>";
    check_contains(messages_for(declaring + with_tip("&a;")), "'gone'");
    check_contains(messages_for(declaring + with_tip("&p;")), "'p'");
    check_contains(messages_for(declared_as("ISO-8859-1") + with_tip("Größe")), "is UTF-8");
    check_contains(messages_for(declared_as("Shift_JIS") + with_tip("\x81\x20\xff")), "not in the file's encoding");
    check_contains(messages_for(xcf("<grobject apsid='cog'><linkuri uri='a'>Title</linkuri></grobject>")),
                   "text between");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
