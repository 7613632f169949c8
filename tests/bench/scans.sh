# The part of the benchmark that converts scanned sheets.
# shellcheck shell=bash disable=SC2154

# Prints a row for each conversion of in.cgm, against `baseline` seconds.
convert_scan() {
    local name=$1 baseline=$2 format
    for format in svg png pdf pic; do
        measure 3 "$metaglot" convert in.cgm "out.$format"
        echo "| $name | to $format | $seconds | $(ratio "$seconds" "$baseline") | $megabytes |"
    done
    measure 3 "$metaglot" verify in.cgm --via pic
    echo "| $name | verify via pic | $seconds | $(ratio "$seconds" "$baseline") | $megabytes |"
}

bench_scans() {
    install_packages libtiff-tools python3-pil
    local kind
    echo "| Sheet | Job | Seconds | Times tiffcp | MB |"
    "$tools/make-scan" 17600 13600 scan.cgm
    for kind in whole tiled jpeg; do
        /usr/bin/python3 "$root/tests/bench/retile_scan.py" $kind scan.cgm in.cgm in.tif
        measure 3 tiffcp -c zip in.tif out.tif
        echo "| $kind | tiffcp -c zip | $seconds | 1.0 | $megabytes |"
        convert_scan $kind "$seconds"
    done
}
