# The parts of the benchmark that feed it hostile or lopsided input.
# shellcheck shell=bash disable=SC2154

# The words after "metaglot" for each way of reading the file `in`. `other` differs from it in one byte.
commands=("info in" "dump in" "validate in" "diff in other" "verify in" "verify in --via pic" "verify in --via phigs"
    "convert in out.cgm" "convert in out.cgmt" "convert in out.svg" "convert in out.pic" "convert in out.arf"
    "convert in out.cgm --flatten" "migrate folder out.migrated --to pic")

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
