# The parts of the benchmark that convert large drawings between the metafile formats.
# shellcheck shell=bash disable=SC2154

# The arguments are further tests for `find`.
field_files() {
    [[ ! -d $real_files/field/binary ]] || find "$real_files/field/binary" -type f "$@" | sort
}

# Writes in.cgm, of 50 MB. A "field" drawing is the files of other programs, one after another and repeated.
make_input() {
    local kind=$1 file
    if [[ $kind != field ]]; then
        "$make_drawing" 50 "$kind" in.cgm
        return
    fi
    # Those of 100 KB or more would outweigh the rest.
    field_files -size -100k | while read -r file; do
        "$metaglot" convert "$file" - --to cgm --strict 2>/dev/null || true
    done >once.cgm
    for _ in $(seq $((50000000 / $(stat -c %s once.cgm) + 1))); do cat once.cgm; done >in.cgm
}

# Prints a row. The machine's speed drifts, so gzip and metaglot take turns. The best of seven rounds counts.
race_gzip() {
    local kind=$1 from=$2 to=$3 round gzip=1000 one=1000 all=1000
    least() { awk "BEGIN { print ($1 < $2) ? $1 : $2 }"; }
    for ((round = 0; round < 7; round++)); do
        if ((round % 3 == 0)); then
            measure 1 sh -c "gzip -1 <in.$from >out.gz" && gzip=$(least "$seconds" "$gzip")
            measure 1 "$metaglot" convert "in.$from" "out.$to" --threads 1 && one=$(least "$seconds" "$one")
        fi
        measure 2 "$metaglot" convert "in.$from" "out.$to" && all=$(least "$seconds" "$all")
    done
    echo "| $kind | $from to $to | $gzip | $one | $all | $(ratio "$gzip" "$all") | $megabytes |"
}

bench_speed() {
    local kind from to gzip kinds=(integer real)
    [[ ! -d $real_files/field/binary ]] || kinds+=(field)
    echo "| Drawing | Conversion | gzip -1 | One thread | All threads | Times as fast as gzip -1 | MB |"
    for kind in "${kinds[@]}"; do
        make_input "$kind"
        "$metaglot" convert in.cgm in.cgmt 2>/dev/null
        race_gzip "$kind" cgm cgmt
        race_gzip "$kind" cgmt cgm
    done
    echo "| Drawing | Conversion | Seconds | Times as fast as gzip -1 | MB |"
    for kind in integer real; do
        make_input $kind
        for from in cgm pic arf; do
            [[ $from == cgm ]] || "$metaglot" convert in.cgm in.$from 2>/dev/null
            measure 2 sh -c "gzip -1 <in.$from >out.gz" && gzip=$seconds
            for to in $([[ $from == cgm ]] && echo svg pic arf || echo cgm); do
                measure 3 "$metaglot" convert in.$from "out.$to"
                echo "| $kind | $from to $to | $seconds | $(ratio "$gzip" "$seconds") | $megabytes |"
            done
        done
    done
    # Without a shell or a wrapper, which would take as long as the program.
    cp "$root/corpus/flanged-bearing.cgm" small.cgm
    hyperfine --shell none --runs 200 --prepare 'rm -f out.svg' --export-csv times.csv \
        "'$metaglot' convert small.cgm out.svg" >/dev/null 2>&1
    awk -F, 'NR == 2 { printf "A small file, from start to exit: median %.1f ms\n", 1000 * $(NF - 4) }' times.csv
}

# How often a conversion reads the last byte of its input, less what recognising the format takes.
count_runs() {
    local input=$1 output=$2
    reads_to_end() {
        strace -f -y -e trace=pread64 -o trace "$metaglot" "$@" >/dev/null 2>&1 || true
        grep -F "/$input>" trace | awk -v size="$(stat -c %s "$input")" '$NF > 0 && $(NF - 2) + $NF == size' | wc -l
    }
    # `dump` reads its input once.
    echo $(($(reads_to_end convert "$input" "$output" --force) - $(reads_to_end dump "$input") + 1))
}

bench_runs() {
    install_packages strace
    local kind format file
    echo "| Input | Conversion | Runs: how many inputs |"
    tally() { sort -n | uniq -c | awk '{ printf "%s%s: %s", (NR > 1 ? ", " : ""), $2, $1 }'; }
    for format in pic arf; do
        for kind in integer real; do
            "$make_drawing" 5 $kind in.cgm
            count_runs in.cgm in.$format >>"large.to.$format"
            count_runs in.$format out.cgm >>"large.from.$format"
        done
        field_files | while read -r file; do
            rm -f in.*
            cp "$file" in.cgm
            count_runs in.cgm in.$format >>"field.to.$format"
            [[ ! -f in.$format ]] || count_runs in.$format out.cgm >>"field.from.$format"
        done
    done
    for file in large.* field.*; do
        [[ ! -f $file ]] || echo "| ${file%%.*} | ${file#*.} | $(tally <"$file") |"
    done
}

# Each definition has a line. A segment is copied once, and the structures form a tree.
bench_segments() {
    local size=100000 input format least
    many_segments >segments.cgmt
    many_structures >structures.arf
    "$metaglot" convert segments.cgmt segments.cgm
    "$metaglot" convert segments.cgm segments.pic 2>/dev/null
    measure 1 "$metaglot" convert "$root/corpus/flanged-bearing.cgm" out.svg && least=$megabytes
    echo "| Input | To | Seconds | MB | Bytes for each, beyond the $least MB of a small file |"
    for input in segments.cgm segments.pic structures.arf; do
        for format in cgm pic arf svg; do
            [[ $input != *.$format ]] || continue
            measure 1 "$metaglot" convert $input out.$format
            echo "| $input | $format | $seconds | $megabytes | $(((megabytes - least) * 1048576 / size)) |"
        done
    done
}
