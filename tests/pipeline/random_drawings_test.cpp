// Real files try few of the ways in which attributes, primitives, figures and segments combine.
#include <boost/algorithm/string/split.hpp>
#include <map>
#include <random>

#include "metaglot/pipeline/compare.hpp"
#include "metaglot/pipeline/validate.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(random_drawings_suite)

// A small grammar. In a pattern, {a|b} is a choice, $p a point, $v a vector, $n a number from 1 to 5, $r a radius, and
// $line, $area and the like are the rules of those names.
class Draughtsman {
public:
    explicit Draughtsman(unsigned seed) : random_(seed) {}

    std::string drawing() {
        const std::string body = expand(
            "{$stretch|$stretch $stretch|BEGSEG 1; $stretch ENDSEG; $attribute COPYSEG 1 $matrix 100 50 NO; $stretch|"
            "BEGAPS 'a' 'grobject' $inheritance; BEGAPSBODY; $stretch ENDAPS; $stretch}");
        return picture(
            expand("PATTABLE 1 2 1 7 1 2; PATSIZE 0 200 200 0; CHARHEIGHT 40;") + body,
            expand("VDCEXT {(0,0) (1000,1000)|(0,1000) (1000,0)|(1000,0) (0,800)};"
                   "LINEWIDTHMODE {SCALED|ABS}; EDGEWIDTHMODE {SCALED|ABS}; MARKERSIZEMODE {SCALED|ABS};"
                   "INTSTYLEMODE ABS; LINEEDGETYPEDEF -1 30 3 1; HATCHSTYLEDEF -1 PARALLEL 1 1 0 1 90 1 1 1;"));
    }

private:
    static const std::map<std::string, std::string, std::less<>>& rules() {
        static const std::map<std::string, std::string, std::less<>> table{
            {"stretch", "$edge $edge $fill $attribute $attribute $attribute $attribute $attribute $primitive"},
            {"edge", "{EDGEVIS ON|EDGEVIS ON|EDGEVIS OFF|EDGECOLR $n|EDGEWIDTH $n|EDGETYPE $n|EDGETYPE -1};"},
            {"fill", "FILLCOLR $n; INTSTYLE {SOLID|SOLID|HOLLOW|EMPTY|HATCH|PAT}; HATCHINDEX {$n|-1};"},
            {"attribute",
             "{LINETYPE $n|LINETYPE -1|LINETYPE 6|LINEWIDTH $n|LINECOLR $n|LINECAP $n 2|LINEJOIN 2|EDGEJOIN 4|"
             "LINETYPECONT 3|MARKERTYPE $n|MARKERSIZE $n|CHARORI -1 1 1 1|CHARORI 1 3 2 0|TEXTPATH UP|CHARSPACE 0.3|"
             "TEXTALIGN CTR HALF 0.0 0.0|TEXTSCORETYPE 1 ON|TEXTSCORETYPE 3 ON|RESTRTEXTTYPE $n|TRANSPARENCY OFF|"
             "CLIPRECT $p $p|FILLREFPT $p|ASF ALL BUNDLED};"},
            {"primitive",
             "{$line|$area|$area|$text|MARKER $p $p;|BEGFIGURE; $line $part $part $part ENDFIGURE;|"
             "BEGCOMPOLINE; $line $line ENDCOMPOLINE;|CELLARRAY $p $p $p 2 2 7 1 2 3 4;}"},
            {"part", "{$line|$line|$area|$edge|CONNEDGE;|NEWREGION;}"},
            {"line",
             "{LINE $p $p $p|DISJTLINE $p $p $p $p|ARC3PT $p $p $p|ARCCTR $p $v $v $r|ARCCTRREV $p $v $v $r|"
             "ELLIPARC $p $p $p $v $v|POLYBEZIER 1 $p $p $p $p|PARABARC $p $p $p};"},
            {"area",
             "{POLYGON $p $p $p $p|RECT $p $p|CIRCLE $p $r|ELLIPSE $p $p $p|ARC3PTCLOSE $p $p $p $closure|"
             "ARCCTRCLOSE $p $v $v $r $closure|ELLIPARCCLOSE $p $p $p $v $v $closure|"
             "POLYGONSET $p VIS $p INVIS $p CLOSEVIS $p VIS $p VIS $p CLOSEINVIS};"},
            {"text", "{TEXT|RESTRTEXT 200 40} $p {FINAL 'Ab c'|NOTFINAL 'x'; TEXTCOLR $n; APNDTEXT FINAL 'yz'};"},
            {"closure", "{PIE|CHORD}"},
            {"inheritance", "{STLIST|APS}"},
            {"matrix", "{0.0 -1.0 1.0 0.0|0.5 0.0 0.0 0.5|-1.0 0.0 0.0 1.0|0.5 0.0 0.0 1.0|1.0 0.4 0.0 1.0}"}};
        return table;
    }

    // Not a standard distribution, whose results differ between libraries.
    std::size_t below(std::size_t limit) { return random_() % limit; }

    std::string number(int least, int most) {
        const int choices = most - least + 1;
        return std::to_string(least + static_cast<int>(below(static_cast<std::size_t>(choices))));
    }

    std::string pair(int least, int most) {
        const std::string x = number(least, most);
        return '(' + x + ',' + number(least, most) + ')';
    }

    std::string value_of(std::string_view name) {
        if (name == "p" || name == "v") {
            return name == "p" ? pair(0, 1000) : pair(-999, 999);
        }
        if (name == "n" || name == "r") {
            return name == "n" ? number(1, 5) : number(5, 200);
        }
        return expand(rules().find(name)->second);
    }

    std::string expand(std::string_view pattern) {
        std::string text;
        while (!pattern.empty()) {
            std::size_t length = 1;
            if (pattern.front() == '{') {
                length = pattern.find('}') + 1;
                std::vector<std::string> choices;
                boost::split(choices, pattern.substr(1, length - 2), [](char letter) { return letter == '|'; });
                text += expand(choices[below(choices.size())]);
            } else if (pattern.front() == '$') {
                length = std::min(pattern.find_first_of(" ;", 1), pattern.size());
                text += value_of(pattern.substr(1, length - 1));
            } else {
                text += pattern.front();
            }
            pattern.remove_prefix(length);
        }
        return text;
    }

    std::mt19937 random_;
};

BOOST_AUTO_TEST_CASE(no_change_goes_unannounced_and_what_is_written_is_valid) {
    constexpr unsigned drawings = 500;
    for (unsigned seed = 0; seed < drawings; ++seed) {
        const std::string file = Draughtsman(seed).drawing();
        BOOST_TEST_INFO_SCOPE(file);
        for (const char* format : {"cgm", "pic", "phigs"}) {
            BOOST_TEST_INFO_SCOPE(format);
            const Comparison result = verify(Source::memory(file), {.to = format});
            check(result.status != Status::failed);
            check_lacks(codes_of(result), "malformed-element");
            check_equal(result.unannounced_count, 0);
            check_equal(codes_of(validate(Source::memory(converted(file, format, {.flatten = true})))), "");
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
