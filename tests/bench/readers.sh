# The part of the benchmark that feeds hostile or lopsided input to the readers of companion files, data modules, SVG's
# HTML labels and CSS, and binary PHIGS. A generator's name starts with the kind of file that it writes.
# shellcheck shell=bash disable=SC2154

# The arguments are the root's name and its attributes, and awk statements that print the DTD and the content.
document() {
    awk -v n="${size:-0}" -v root="$1" -v attributes="$2" 'BEGIN {
        print "<!DOCTYPE " root " ["
        '"$3"'
        print "]><" root " " attributes ">"
        '"$4"'
        print "</" root ">"
    }
    function times(count, text,    all) {
        for (; count > 0; count = int(count / 2)) {
            if (count % 2) all = all text
            text = text text
        }
        return all
    }
    function tenfold_entities(levels, innermost,    i) {
        print "<!ENTITY a0 \"" innermost "\">"
        for (i = 1; i <= levels; i++) print "<!ENTITY a" i " \"" times(10, "&a" i - 1 ";") "\">"
    }
    function square(rest) { return "<rect width=\"9\" height=\"9\" " rest "/>" }'
}

companion() {
    document webcgm '' "$@"
}

data_module() {
    document dmodule '' "$@"
}

svg_document() {
    document svg 'xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"' "$@"
}

label() {
    svg_document "$1" 'print "<foreignObject width=\"100\" height=\"100\"><div xmlns=\"http://www.w3.org/1999/xhtml\">"
                       '"$2"'
                       print "</div></foreignObject>"'
}

# The arguments are awk statements that print the rules and the elements.
styled_drawing() {
    svg_document '' 'print "<style>"; '"$1"'; print "</style>"; '"$2"
}

# An archive of PEX-SI with an empty index. The argument is awk statements that print its structures in hexadecimal.
binary_archive() {
    awk -v n="${size:-0}" 'BEGIN {
        line = element(86, word(0) word(0) "3F8000003F800000")
        print "1010000011110100" word(2) word(1) word(0) "16160000" word(0) word(0) word(0)
        '"$1"'
        print "14140000"
    }
    function word(number) { return sprintf("%08X", number) }
    function element(type, parameters) { return sprintf("%04X%04X", type, length(parameters) / 8 + 1) parameters }
    function call(id) { return element(75, word(id)) }
    function structure(id, count, elements) {
        print "12120000" word(id) word(count) word(length(elements) / 2) elements "13130000"
    }' | basenc --base16 --decode
}

# What companion files and data modules refer to: `size` hotspots, each with a number, and all named "part".
illustration() {
    metafile '' 'for (i = 1; i <= n; i++) {
                     print "BEGAPS \"a" i "\" \"grobject\" STLIST; APSATTR \"name\" \"14 1 \047" i "\047\";"
                     print "APSATTR \"name\" \"14 1 \047part\047\"; BEGAPSBODY;" line "ENDAPS;"
                 }' | sed '1s/bench/ICN-A/'
}

# Inputs that must be refused.

xcf_past_depth() {
    companion '' 'print times(100000, "<a>")'
}

xcf_past_entities() {
    companion 'tenfold_entities(12, "<para/>")' 'print "&a12;"'
}

xcf_past_attribute_defaults() {
    companion 'print "<!ATTLIST bindById screentip CDATA \"" times(200000, "x") "\">"' \
        'print times(20000, "<bindById apsid=\"a1\"/>")'
}

module_past_depth() {
    data_module '' 'print times(100000, "<a>")'
}

module_past_entities() {
    data_module 'tenfold_entities(12, "<figure/>")' 'print "&a12;"'
}

html_past_depth() {
    label '' 'print times(100000, "<div>")'
}

# The entities stay within their limit.
html_past_paragraphs() {
    label 'tenfold_entities(5, "<p>a</p>")' 'print times(4, "&a5;")'
}

css_past_entities() {
    svg_document 'tenfold_entities(12, "a{fill:red}")' 'print "<style>&a12;</style>"'
}

phigs_past_depth() {
    binary_archive 'for (i = 1; i < 100000; i++) structure(i, 1, call(i + 1)); structure(i, 1, line)'
}

phigs_past_doubling() {
    binary_archive 'for (i = 1; i <= 60; i++) structure(i, 2, call(i + 1) call(i + 1)); structure(i, 1, line)'
}

# Inputs that grow with `size`.

xcf_many_entries() {
    companion '' 'for (i = 1; i <= n; i++) print "<bindById apsid=\"a" i "\" screentip=\"t\" fill-color=\"#102030\"/>"'
}

xcf_many_unsuited_entries() {
    companion '' 'print times(n / 250, "<bindByName apstargetname=\"part\" layerdesc=\"t\"/>\n")'
}

module_many_items() {
    data_module '' 'print "<figure><graphic infoEntityIdent=\"ICN-A\">"
                    for (i = 1; i <= n; i++) print "<hotspot applicationStructureIdent=\"a" i "\"/>"
                    print "</graphic></figure>"
                    for (i = 1; i <= n; i++) print "<catalogSeqNumber item=\"" i "\"/>"'
}

module_many_uses_of_a_drawing() {
    data_module '' 'print times(n / 250, "<figure><graphic boardno=\"ICN-A\"/></figure><csn item=\"1\"/>")'
}

html_many_spans() {
    label '' 'print times(n, "<b>a</b> b ")'
}

html_many_cells() {
    label '' 'print "<table>" times(n / 2, "<tr><td>a</td><td>b</td></tr>") "</table>"'
}

html_many_rows_under_a_wide_one() {
    label '' 'print "<table><tr>" times(2 * n, "<td/>") "</tr>" times(2 * n, "<tr/>") "</table>"'
}

html_many_lines_in_a_long_style() {
    label '' 'print "<p style=\"" times(n / 10, "width:1px;") "\">" times(n / 10, "a<br/>") "</p>"'
}

html_many_spans_in_a_long_font_name() {
    label '' 'print "<p style=\"font-family:" times(n, "x") "\">" times(n / 10, "<b>a</b> ") "</p>"'
}

css_many_classes() {
    styled_drawing 'for (i = 0; i < n; i++) print ".c" i "{fill:red}"' \
        'for (i = 0; i < n; i++) print square("class=\"c" i "\"")'
}

css_many_rules_for_descendants() {
    styled_drawing 'for (i = 0; i < n / 5; i++) print "#c" i " rect{fill:red}"' \
        'for (i = 0; i < n / 5; i++) print "<g id=\"c" i "\">" square("") "</g>"'
}

css_many_repeats_of_a_class() {
    styled_drawing 'print times(n / 100, ".a,") ".a{" times(n / 100, "fill:red;") "}"' \
        'print square("class=\"" times(n / 100, "a ") "\"")'
}

css_many_conditions() {
    styled_drawing 'print times(20 * n, ".a") "{fill:red}"' 'print square("")'
}

phigs_many_structures() {
    binary_archive 'for (i = 1; i <= n; i++) {
                        if (2 * i < n) structure(i, 3, line call(2 * i) call(2 * i + 1)); else structure(i, 1, line)
                    }'
}

# A cell array, a set of areas and a curve, each of which counts 2^32 - 1 items and has none.
phigs_many_false_counts() {
    binary_archive 'counts = word(0) word(0) word(0) word(0) "FFFFFFFFFFFFFFFF"
                    false_counts = element(100, counts) element(93, substr(counts, 25)) element(88, substr(counts, 9))
                    print "12120000" word(1) word(3 * n + 1) word((length(line) + n * length(false_counts)) / 2) line
                    for (i = 0; i < n; i++) print false_counts
                    print "13130000"'
}

# The argument is a generator. Sets what `measure` sets, and fails as that does.
measure_reader() {
    local command
    mkdir -p modules
    "$1" >modules/in.xml
    illustration >modules/ICN-A.cgm
    case $1 in
        xcf_*) command=(convert modules/ICN-A.cgm out.svg --xcf modules/in.xml) ;;
        module_*) command=(validate --data-modules modules) ;;
        *) command=(convert modules/in.xml out.cgm) ;;
    esac
    measure 1 timeout 30 prlimit --as=2000000000 "$metaglot" "${command[@]}"
}

reader_inputs() {
    local kind
    for kind in xcf module html css phigs; do functions_named "${kind}_$1"; done
}

bench_readers() {
    local input size=1 flag smaller
    echo "| Input, under a cap of 2 GB | Flag that the refusal names | Seconds | MB |"
    for input in $(reader_inputs past_); do
        measure_reader "$input" || true
        flag=$(grep -o -m 1 -e '--max-[a-z-]*' messages) || true
        echo "| $input | ${flag:-none} | $seconds | $megabytes |"
    done
    echo "| Input | Seconds at 5,000 | At 20,000 | Times | MB at 5,000 | At 20,000 |"
    for input in $(reader_inputs many_); do
        for size in 5000 20000; do
            measure_reader "$input" || echo "$input at $size: $(tail -n 1 messages)" >&2
            ((size > 5000)) || smaller=("$seconds" "$megabytes")
        done
        echo "| $input | ${smaller[0]} | $seconds | $(ratio "$seconds" "${smaller[0]}") | ${smaller[1]} | $megabytes |"
    done
}
