# The part of the benchmark that reads SVG, and weighs what is written.
# shellcheck shell=bash disable=SC2154

compare_migrations() {
    local what=$1 unverified
    measure 3 "$metaglot" migrate old out.new --to svg -j 1 --previews 0 --no-verify && unverified=$seconds
    measure 3 "$metaglot" migrate old out.new --to svg -j 1 --previews 0
    echo "migrate $what to SVG: $unverified s unverified, $seconds s verified ($(ratio "$seconds" "$unverified") times)"
    rm -rf old
}

weigh_field_files() {
    local file sources=0 outputs=0
    while read -r file; do
        "$metaglot" convert "$file" out.svg --picture 1 --force 2>/dev/null || (($? == 1))
        ((sources += $(stat -c %s "$file"), outputs += $(stat -c %s out.svg)))
    done < <(field_files)
    ((sources == 0)) || echo "The field files as SVG: $outputs bytes, $(ratio $outputs $sources) times their size"
}

bench_svg() {
    install_packages librsvg2-bin
    local ours count
    weigh_field_files
    "$make_drawing" 26 integer in.cgm
    "$metaglot" convert in.cgm in.svg 2>/dev/null
    measure 3 "$metaglot" convert in.svg out.cgm && ours=$seconds
    echo -n "$(du -m in.svg | cut -f 1) MB of SVG to CGM: $ours s, $megabytes MB; "
    # So small an image leaves rsvg-convert little to do but read.
    measure 1 rsvg-convert --unlimited --width 16 in.svg -o out.png
    echo "rsvg-convert: $seconds s, $megabytes MB ($(ratio "$seconds" "$ours") times as long)"

    mkdir old
    mv in.cgm old
    compare_migrations "one generated drawing of 26 MB"
    mkdir old
    for count in $(seq 2000); do cp "$root/corpus/flanged-bearing.cgm" "old/$count.cgm"; done
    compare_migrations "2000 small drawings"
    if [[ -d $real_files/field/binary ]]; then
        mkdir old
        for count in $(seq 5); do cp -r "$real_files/field/binary" "old/$count"; done
        chmod -R u+w old
        compare_migrations "the field files, five times over,"
    fi
}
