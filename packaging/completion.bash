# Bash completion for metaglot. The options come from the program's own help.
_metaglot() {
    local word=${COMP_WORDS[COMP_CWORD]} choices=
    case ${COMP_WORDS[COMP_CWORD - 1]} in
        --to) choices="cgm cgm-text phigs pic svg pdf png" ;;
        --from) choices="cgm cgm-text cgm-char phigs pic svg" ;;
        --via) choices="cgm cgm-text phigs pic svg" ;;
        --require) choices="identical equivalent same-picture" ;;
        --page) choices="A0 A1 A2 A3 A4 A5 letter legal tabloid" ;;
        --profile) choices="basic webcgm s1000d nitf auto" ;;
        --view) choices="front top side iso perspective sheet" ;;
    esac
    if ((COMP_CWORD == 1)); then
        choices="convert info dump diff verify validate migrate --help --version"
    elif [[ $word == --* ]]; then
        choices=$("${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -o -- '--[a-z][a-z-]*' | sort -u)
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _metaglot metaglot
