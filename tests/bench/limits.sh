# The parts of the benchmark that feed it hostile or lopsided input.
# shellcheck shell=bash disable=SC2154

# The words after "metaglot" for each way of reading the file `in`. `other` differs from it in one byte.
commands=("info in" "dump in" "validate in" "diff in other" "verify in" "verify in --via pic" "verify in --via phigs"
    "convert in out.cgm" "convert in out.cgmt" "convert in out.svg" "convert in out.pic" "convert in out.arf"
    "convert in out.cgm --flatten" "convert in out.cgm --profile basic" "convert in out.pdf"
    "convert in out.png --width 500" "migrate folder out.migrated --to pic")

generate() {
    rm -rf folder
    mkdir folder
    "$1" >in
    { cat in && echo; } >other
    ln in folder/in
}

functions_named() {
    declare -F | awk -v prefix="$1" 'index($3, prefix) == 1 { print $3 }'
}

bench_limits() {
    echo "| Input | Commands that refuse it | Slowest command | Seconds | Most MB |"
    local input command refusals slowest most_seconds most_megabytes
    for input in $(functions_named past_); do
        generate "$input"
        refusals=0 most_seconds=0 most_megabytes=0
        for command in "${commands[@]}"; do
            # shellcheck disable=SC2086
            measure 1 prlimit --as=2000000000 "$metaglot" $command || true
            ! grep -q -e '--max-' messages || ((++refusals))
            awk "BEGIN { exit !($seconds > $most_seconds) }" && most_seconds=$seconds slowest=$command
            ((megabytes <= most_megabytes)) || most_megabytes=$megabytes
        done
        echo "| ${input#past_} | $refusals of ${#commands[@]} | $slowest | $most_seconds | $most_megabytes |"
        rm in
    done
    time_refusals
}

# An SVG file. The arguments are awk statements that print its entities and its elements.
drawing() {
    awk 'BEGIN {
        print "<!DOCTYPE svg ["
        '"$1"'
        print "]><svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 100 100\">"
        '"$2"'
        print "</svg>"
    }
    function use(id, rest) { return "<use href=\"#a" id "\" " rest "/>" }
    function entity(id, value) { print "<!ENTITY a" id " \"" value "\">" }
    function tenfold(text) { return text text text text text text text text text text }'
}

doubling_uses() {
    drawing '' 'print "<circle id=\"a0\" r=\"1\"/>"
                for (i = 1; i < 60; i++) print "<g id=\"a" i "\">" use(i - 1) use(i - 1) "</g>"'
}

chained_uses() {
    drawing '' 'for (i = 0; i < 100000; i++) print use(i + 1, "id=\"a" i "\"")'
}

# In these two, each copy has a scale of its own, so none can share a segment.

doubling_scaled_uses() {
    drawing '' 'print "<circle id=\"a0\" r=\"1\"/>"
                for (i = 1; i < 24; i++) {
                    scaled = use(i - 1, "transform=\"scale(" 1 + sin(i) / 9 ")\"")
                    print "<g id=\"a" i "\">" use(i - 1) scaled "</g>"
                }'
}

doubling_markers() {
    drawing '' 'for (i = 0; i < 60; i++) {
                    print "<marker id=\"a" i "\" overflow=\"visible\">"
                    for (j = 1; j <= 2; j++) {
                        print "<path d=\"M0 0h1\" stroke=\"red\" stroke-width=\"" 1 + j / (i + 7) "\""
                        print (i < 59 ? "marker-end=\"url(#a" i + 1 ")\"" : "") "/>"
                    }
                    print "</marker>"
                }
                print "<path d=\"M0 0h1\" marker-end=\"url(#a0)\"/>"'
}

# The arguments are the value of the innermost entity, and the content that refers to the outermost.
tenfold_entities() {
    drawing 'entity(0, "'"$1"'"); for (i = 1; i <= 12; i++) entity(i, tenfold("&a" i - 1 ";"))' 'print "'"$2"'"'
}

entities_as_text() {
    tenfold_entities 'letters' '<text>&a12;</text>'
}

entities_as_elements() {
    tenfold_entities '<g/>' '&a12;'
}

entities_in_an_attribute() {
    tenfold_entities 'h1v1' '<path d=\"M0 0&a12;\"/>'
}

chained_entities() {
    drawing 'for (i = 0; i < 100000; i++) entity(i, "&a" i + 1 ";")' 'print "<text>&a0;</text>"'
}

# Its header declares 900,000 by 900,000 pixels, and it has none.
vast_png_image() {
    local png=iVBORw0KGgoAAAANSUhEUgANu6AADbugCAIAAABf3wbYAAAAAElEQVQ1rwYe
    drawing '' 'print "<image href=\"data:image/png;base64,'$png'\"/>"'
}

ordinary_page() {
    metafile '' 'print line'
}

page_of_50_kilometres() {
    metafile 'print "SCALEMODE METRIC 50000;"' 'print line'
}

needle_page() {
    metafile 'print "VDCEXT (0,0) (0.001,30000);"' 'print line'
}

# Every face passes through every other.
crossing_faces() {
    archive 'print "ARF_BEGSTRUCT 1; ARF_HLHSRID 1; ARF_INTSTYLE SOLID;"
        for (i = 0; i < 20000; i++) {
            printf "ARF_FILLAREA3 (0 0 %f) (9 0 %f) (0 9 %f);\n", sin(i), sin(2.3 * i), sin(3.7 * i)
        }
        print "ARF_ENDSTRUCT;"'
}

# Each is a function that writes an input, and the rest of a command that must refuse it.
refused_commands=(
    "doubling_uses out.cgm"
    "chained_uses out.cgm"
    "doubling_scaled_uses out.cgm"
    "doubling_markers out.cgm"
    "entities_as_text out.cgm"
    "entities_as_elements out.cgm"
    "entities_in_an_attribute out.cgm"
    "chained_entities out.cgm"
    "vast_png_image out.cgm"
    "ordinary_page out.png --width 1000000"
    "ordinary_page out.png --dpi 100000"
    "page_of_50_kilometres out.png --dpi 96"
    "needle_page out.png --width 2000"
    "needle_page out.png --width 2"
    "crossing_faces out.svg"
)

time_refusals() {
    echo "| Input, under a cap of 2 GB | Output | Flag that the refusal names | Seconds | MB |"
    local refusal input output flag
    for refusal in "${refused_commands[@]}"; do
        read -r input output <<<"$refusal"
        "$input" >in
        # shellcheck disable=SC2086
        measure 1 timeout 60 prlimit --as=2000000000 "$metaglot" convert in $output || true
        flag=$(grep error messages | grep -o -m 1 -e '--[a-z-]*' | head -n 1) || true
        echo "| $input | $output | ${flag:-none} | $seconds | $megabytes |"
    done
}

# Four times the input should take no more than about four times as much.
bench_growth() {
    echo "| Input | Command that grows most | Seconds at 10,000 | At 40,000 | Times | Most MB |"
    local input command size worst worst_ratio most_megabytes
    local -A smaller
    for input in $(functions_named many_); do
        worst_ratio=0 most_megabytes=0
        for size in 10000 40000; do
            generate "$input"
            for command in "${commands[@]}"; do
                # shellcheck disable=SC2086
                measure 1 timeout 20 "$metaglot" $command || echo "$input, $command: $(tail -n 1 messages)" >&2
                ((megabytes <= most_megabytes)) || most_megabytes=$megabytes
                if ((size == 10000)); then
                    smaller[$command]=$seconds
                elif awk "BEGIN { exit !($seconds / ${smaller[$command]} > $worst_ratio) }"; then
                    worst_ratio=$(ratio "$seconds" "${smaller[$command]}")
                    worst="$command | ${smaller[$command]} | $seconds"
                fi
            done
            rm in
        done
        echo "| ${input#many_} | $worst | $worst_ratio | $most_megabytes |"
    done
}
