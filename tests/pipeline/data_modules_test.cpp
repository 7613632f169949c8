// Checking illustrations against S1000D data modules.
#include <fmt/core.h>

#include "metaglot/pipeline/validate.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/hotspots.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(data_modules_suite)

// Modules go in the folder itself, and drawings in "art".
struct PublicationFolder : ScratchFolder {
    PublicationFolder() { fs::create_directory(path() / "art"); }

    void add_module(const std::string& content, const std::string& name = "DMC-1.XML") const {
        write_file(path() / name, "<dmodule>\n" + content + "</dmodule>");
    }

    void add_drawing(const std::string& icn, const std::vector<std::string>& hotspots, std::string body = {}) const {
        for (const std::string& name : hotspots) {
            body += aps("hot" + name, "grobject", aps_text("name", name), label_at(9, 9, name));
        }
        write_file(path() / "art" / (icn + ".CGM"), converted(picture(body), "cgm", options_with("name", icn)));
    }

    // A line for each diagnostic.
    [[nodiscard]] std::string findings(const std::vector<fs::path>& files = {}) const {
        std::string text;
        for (const FileOutcome& outcome : validate_illustrations(path(), files)) {
            for (const ir::Diagnostic& found : outcome.diagnostics) {
                text += fmt::format("{} {}: {}\n", outcome.file.filename().string(), found.code, found.message);
            }
        }
        return text;
    }
};

BOOST_AUTO_TEST_CASE(each_hotspot_of_a_module_must_be_in_the_drawing) {
    const PublicationFolder folder;
    folder.add_drawing("ICN-A", {"1", "2"});
    folder.add_module(
        "<graphic infoEntityIdent='ICN-A'><hotspot applicationStructureIdent='hot1' applicationStructureName='001'>\n"
        "<hotspot applicationStructureIdent='hot9'/></hotspot>\n"
        "<hotspot apsid='hot2' apsname='3'/>\n"
        "<hotspot applicationStructureName='2'/><hotspot applicationStructureName='x'/><hotspot/></graphic>");
    check_equal(folder.findings(),
                "ICN-A.CGM missing-hotspot: there is no hotspot hot9; see DMC-1.XML:3\n"
                "ICN-A.CGM missing-hotspot: hotspot hot2 has the name \"2\", not \"3\"; see DMC-1.XML:4\n"
                "ICN-A.CGM missing-hotspot: no hotspot is named \"x\"; see DMC-1.XML:5\n");
}

BOOST_AUTO_TEST_CASE(items_and_callouts_are_compared_as_numbers) {
    const PublicationFolder folder;
    folder.add_drawing("ICN-A", {"000", "1", "2", "3b", "9"}, label_at(99, 99, "6"));
    folder.add_module(
        "<figure><graphic infoEntityIdent='ICN-A'/></figure><catalogSeqNumber item='000'/>"
        "<catalogSeqNumber catalogSeqNumberValue='D00000000A001 '/><catalogSeqNumber item='002' itemVariant='A'/>"
        "<csn csn='D00000000A003B'/><catalogSeqNumber item='004'><itemSeqNumber><notIllustrated/></itemSeqNumber>"
        "</catalogSeqNumber>\n<catalogSeqNumber item='005'/><catalogSeqNumber item='006'/>");
    check_equal(folder.findings(),
                "ICN-A.CGM missing-callout: item 005 has no callout; see DMC-1.XML:3\n"
                "ICN-A.CGM callout-without-hotspot: item 006 has a callout but no hotspot, which --make-hotspots would "
                "make; see DMC-1.XML:3\n"
                "ICN-A.CGM unlisted-callout: callout 9 has no item in the parts list of DMC-1.XML\n");
}

BOOST_AUTO_TEST_CASE(an_item_may_be_on_any_sheet) {
    const PublicationFolder folder;
    folder.add_drawing("ICN-A", {"1"});
    folder.add_drawing("ICN-B", {"2"});
    folder.add_module(
        "<figure><graphic infoEntityIdent='ICN-A'/><graphic infoEntityIdent='ICN-B'/></figure>"
        "<catalogSeqNumber item='001'/><catalogSeqNumber item='002'/><catalogSeqNumber item='003'/>");
    const std::string expected = " missing-callout: item 003 has no callout; see DMC-1.XML:2\n";
    check_equal(folder.findings(), "ICN-A.CGM" + expected);
    check_equal(folder.findings({folder / "art/ICN-B.CGM"}), "ICN-B.CGM" + expected);
}

BOOST_AUTO_TEST_CASE(files_must_be_there_and_bear_their_icn) {
    const PublicationFolder folder;
    folder.add_drawing("ICN-OLD", {});
    fs::rename(folder / "art/ICN-OLD.CGM", folder / "art/icn-a.cgm");
    folder.add_drawing("ICN-SPARE", {});
    write_file(folder / "art/ICN-PHOTO.JPG", "not read");
    write_file(folder / "PMC-1.XML", "<pm><broken></pm>");
    write_file(folder / "DMC-1.XML",
               "<!DOCTYPE dmodule [<!ENTITY pump SYSTEM '../ICN-A.CGM' NDATA cgm>]><dmodule><graphic boardno='pump'/>"
               "<graphic infoEntityIdent='ICN-PHOTO'/><symbol infoEntityIdent='ICN-GONE'/></dmodule>");
    check_equal(folder.findings({folder / "art/icn-a.cgm", folder / "art/ICN-SPARE.CGM"}),
                "icn-a.cgm wrong-icn: the metafile is named \"ICN-OLD\", not icn-a; convert --name sets that\n"
                "ICN-SPARE.CGM unused-illustration: no data module uses this illustration\n"
                "DMC-1.XML missing-illustration: there is no file for the illustration ICN-GONE\n");
}

BOOST_AUTO_TEST_CASE(the_exit_code_says_what_was_found) {
    const PublicationFolder folder;
    const auto run = [&](const std::string& words) { return run_in(folder, "metaglot validate " + words); };
    check_contains(run("--data-modules .").err, "there is no S1000D data module");
    check_equal(run("").status, 2);

    folder.add_drawing("ICN-A", {"1"});
    folder.add_module("<graphic infoEntityIdent='ICN-A'><hotspot apsid='hot1'/></graphic>");
    check_equal(run("--data-modules . art/*").out, "art/ICN-A.CGM: valid\n");
    check_equal(run("--data-modules . - < art/ICN-A.CGM").out, "-: valid\n");

    folder.add_module("<graphic infoEntityIdent='ICN-A'><hotspot apsid='hot2'/></graphic>", "DMC-2.XML");
    check_equal(run("--data-modules .").status, 1);

    folder.add_module("<graphic>", "DMC-3.XML");
    const ProgramRun broken = run("--data-modules .");
    check_equal(broken.status, 2);
    check_contains(broken.err, "DMC-3.XML:2:12: error");
    check_contains(broken.out, "there is no hotspot hot2");
}

BOOST_AUTO_TEST_CASE(an_entity_is_known_after_a_part_of_the_dtd_that_is_not_read) {
    const PublicationFolder folder;
    folder.add_drawing("ICN-A", {"1"});
    write_file(folder / "DMC-1.XML",
               "<!DOCTYPE dmodule [<!ENTITY % ISOEntities SYSTEM 'iso.ent'> %ISOEntities;"
               "<!ENTITY fig1 SYSTEM 'ICN-A.CGM' NDATA cgm>]>"
               "<dmodule><graphic boardno='fig1'><hotspot apsid=' hot1'/></graphic></dmodule>");
    check_equal(folder.findings(), "");
}

BOOST_AUTO_TEST_CASE(items_that_cannot_be_checked_are_reported) {
    const PublicationFolder folder;
    folder.add_drawing("ICN-A", {});
    folder.add_module(
        "<figure><graphic infoEntityIdent='ICN-A'/></figure><catalogSeqNumber item='O13'/>"
        "<include xmlns='http://www.w3.org/2001/XInclude' href='items.xml'/>");
    check_contains(folder.findings(), "item \"O13\" is not digits");
    check_contains(folder.findings(), "'items.xml' lies outside the module");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
