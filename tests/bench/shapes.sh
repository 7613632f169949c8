# The parts of the benchmark that convert large drawings of ordinary kinds.
# shellcheck shell=bash disable=SC2154

# Each shape of make-large, with the smaller of its two sizes. SHAPES chooses others.
usual_shapes="seismic:200 seismic1:200 log:10000 logplain:10000 contour:2000 pictures:20 hotspots:3000 hotlinks:3000
    labels:4000 cells:200000 mesh:10000 markers:10000 svgmap:2000 svgcoast:30000 svgclip:2000 svgcss:2000 svgislands:3000"

# The words after "metaglot". The folder `old` holds only the file `in`.
shape_jobs=("convert in out."{cgm,cgmt,svg,pdf,png,html,pic,arf} "verify in" "verify in --via "{svg,pic}
    "migrate old out.new --to svg")

make_shape() {
    install_packages python3-numpy
    rm -rf old in
    mkdir old
    "$tools/make-large" "$1" "$2" in
    ln in old/in
    [[ $1 == svg* ]] && source_format=(--from svg) || source_format=()
}

bench_shapes() {
    local shape size job worst most growth
    local -A smaller
    echo "| Shape | Sizes | Job that grows most | Seconds | Seconds for ten times the input | Times |"
    for shape in ${SHAPES:-$usual_shapes}; do
        size=${shape#*:} shape=${shape%:*} most=0
        make_shape "$shape" "$size"
        for job in "${shape_jobs[@]}"; do
            # shellcheck disable=SC2086
            measure 2 "$metaglot" $job "${source_format[@]}" || echo "$shape, $job: $(tail -n 1 messages)" >&2
            smaller[$job]=$seconds
        done
        make_shape "$shape" $((10 * size))
        for job in "${shape_jobs[@]}"; do
            # shellcheck disable=SC2086
            measure 1 timeout 300 "$metaglot" $job "${source_format[@]}" || echo "$shape, $job: $(tail -n 1 messages)" >&2
            [[ $job != migrate* || $status == 0 ]] || echo "$shape, $job: exit status $status" >&2
            growth=$(ratio "$seconds" "${smaller[$job]}")
            if awk "BEGIN { exit !($growth > $most) }"; then
                most=$growth worst="$job | ${smaller[$job]} | $seconds"
            fi
        done
        echo "| $shape | $size, $((10 * size)) | $worst | $most |"
    done
}

weigh() {
    local job
    make_shape "$1" "$2"
    for job in "${@:3}"; do
        # shellcheck disable=SC2086
        measure 1 "$metaglot" $job
        echo "| $1 $2 | $job | $seconds | $megabytes |"
    done
}

bench_memory() {
    echo "| Shape | Job | Seconds | MB |"
    weigh markers 500000 "verify in" "verify in --via svg" "migrate old out.new --to "{svg,pdf}
    weigh hotspots 150000 "convert in out.pdf"
}
