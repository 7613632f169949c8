# The parts of the benchmark that race on real drawings, against the last release and against MuPDF.
# shellcheck shell=bash disable=SC2154

# Sets `baseline` to the program of release 0.2.0.
find_baseline() {
    local commit=d2af39a folder=$root/build/baseline
    baseline=${METAGLOT_BASELINE:-$folder/build/metaglot}
    [[ ! -x $baseline ]] || return 0
    mkdir -p "$folder"
    git -C "$root" archive "$commit" | tar -x -C "$folder"
    "$folder/scripts/run" --version >&2
}

real_drawings() {
    local folder=$real_files/field/binary
    printf '%s\n' "$folder"/clipart-and-cad/{727PLANE.CGM,techdraw.cgm} "$folder/coreldraw/C-bkcase.cgm" \
        "$folder"/s1000d/*-00504-*
}

least() {
    awk "BEGIN { print ($1 < $2) ? $1 : $2 }"
}

# The arguments are a number of rounds, and commands. The machine's speed drifts, so the commands take turns. Sets `best`
# to the least seconds of each.
race() {
    local rounds=$1 place
    shift
    best=()
    for ((; rounds > 0; rounds--)); do
        for ((place = 1; place <= $#; place++)); do
            eval "measure 1 ${!place}"
            best[place - 1]=$(least "$seconds" "${best[place - 1]:-1e9}")
        done
    done
}

bench_speed() {
    local file from to job
    find_baseline
    echo "| Drawing, repeated to 30 MB | To | 0.2.0 | One thread | Two threads | Gain from threads | Times as fast as 0.2.0 |"
    while read -r file; do
        "$tools/repeat-picture" "$file" 30 in.cgm
        "$metaglot" convert in.cgm in.cgmt --force
        for from in cgm cgmt; do
            [[ $from == cgm ]] && to=cgmt || to=cgm
            job="convert in.$from out.$to --threads"
            race 9 "'$baseline' $job 2" "'$metaglot' $job 1" "'$metaglot' $job 2"
            echo "| $(basename "$file") | $to | ${best[0]} | ${best[1]} | ${best[2]} |" \
                "$(ratio "${best[1]}" "${best[2]}") | $(ratio "${best[0]}" "${best[2]}") |"
        done
    done < <(real_drawings)
}

# Prints the median milliseconds of each command. hyperfine needs no shell or wrapper, which would take as long.
median_milliseconds() {
    local runs=$1
    shift
    hyperfine --shell none --warmup 1 --runs "$runs" --prepare 'rm -f out.cgmt out.png' --export-csv times.csv "$@" \
        >/dev/null 2>&1
    awk -F, 'NR > 1 { printf "%.1f ", 1000 * $(NF - 4) } END { print "" }' times.csv
}

bench_start() {
    local file before now
    find_baseline
    echo "| To clear text, start to exit | 0.2.0, ms | Now, ms | Share of the time |"
    while read -r file; do
        cp -f "$file" in.cgm
        read -r before now < <(median_milliseconds 100 {"'$baseline'","'$metaglot'"}" convert in.cgm out.cgmt")
        echo "| $(basename "$file") | $before | $now | $(ratio "$now" "$before" 2) |"
    done < <(real_drawings)
}

# Prints the width and the height in the header.
png_size() {
    od -An -j 16 -N 8 -t u4 --endian=big "$1"
}

bench_png() {
    install_packages mupdf-tools
    local file width height
    for file in "$real_files"/field/binary/s1000d/*; do
        cp -f "$file" in.cgm
        "$metaglot" convert in.cgm in.pdf --force --quiet
        "$metaglot" convert in.cgm ours.png --force --quiet
        read -r width height < <(png_size ours.png)
        mutool draw -q -f -w "$width" -h "$height" -o theirs.png in.pdf 2>/dev/null
        echo "$(median_milliseconds 3 "mutool draw -q -f -w $width -h $height -o out.png in.pdf" \
            "'$metaglot' convert in.cgm out.png --threads "{1,2}) $(stat -c %s theirs.png ours.png | xargs)"
    done >rows
    echo "| S1000D files to PNG | Seconds | Times as fast | Bytes | Files that are larger |"
    awk '{ for (i = 1; i <= NF; i++) sum[i] += $i; larger += $5 > $4 }
         END { printf "| mutool draw, from our PDF | %.2f | 1.0 | %d | |\n", sum[1] / 1000, sum[4]
               for (i = 2; i <= 3; i++) {
                   printf "| metaglot --threads %d | %.2f | %.1f | %d | %d of %d |\n", i - 1, sum[i] / 1000,
                       sum[1] / sum[i], sum[5], larger, NR
               } }' rows
}

bench_migrate() {
    local copy format job
    find_baseline
    mkdir old
    for copy in 1 2 3 4 5; do
        cp -r --no-preserve=mode "$real_files/field/binary" "old/$copy"
    done
    echo "| $(find old -type f | wc -l) field files, migrated with previews and checks | 0.2.0 | Now | Times as fast |"
    for format in png svg; do
        job="migrate old out.new --to $format -j 2"
        race 2 "'$baseline' $job" "'$metaglot' $job"
        echo "| To $format | ${best[0]} | ${best[1]} | $(ratio "${best[0]}" "${best[1]}" 2) |"
    done
}
