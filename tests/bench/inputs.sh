# Generated inputs. Each function writes one file to standard output.
# shellcheck shell=bash

# A clear-text metafile of one picture. The arguments are awk statements that print its descriptor and its body.
metafile() {
    awk -v n="${size:-0}" 'BEGIN {
        print "BEGMF \"bench\"; MFVERSION 4; MFELEMLIST \"VERSION4\"; VDCTYPE REAL; COLRINDEXPREC 16777215;"
        print "INTEGERPREC -2147483647 2147483647; NAMEPREC -2147483647 2147483647; MAXCOLRINDEX 16777215;"
        print "BEGPIC \"p\"; VDCEXT (0,0) (1000,1000);"
        line = "LINE (500,500) (501,502);"
        '"$1"'
        print "BEGPICBODY;"
        '"$2"'
        print "ENDPIC; ENDMF;"
    }
    function colour(number) { return number % 256 " " int(number / 256) % 256 " " int(number / 65536) % 256 }
    function star(points, depth,    i, radius) {
        for (i = 0; i < points; i++) {
            radius = 450 - i % 2 * depth
            printf "(%.4f,%.4f)\n", 500 + radius * cos(6.2831 * i / points), 500 + radius * sin(6.2831 * i / points)
        }
        print ";"
    }'
}

# An archive. The argument is awk statements that print its structures.
archive() {
    awk -v n="${size:-0}" 'BEGIN {
        print "ARF_BEGARF \"bench\"; ARF_ARFVERSION 1;"
        '"$1"'
        print "ARF_ENDARF;"
    }
    function structure(id, elements) { print "ARF_BEGSTRUCT " id "; " elements " ARF_ENDSTRUCT;" }
    function call(id) { return "ARF_EXECUTESTRUCT " id "; " }'
}

# Inputs that are past a limit.

past_doubling_structures() {
    archive 'for (i = 1; i <= 60; i++) structure(i, call(i + 1) call(i + 1))
             structure(61, "ARF_LINE (0 0) (1 1);")'
}

past_doubling_segments() {
    metafile '' 'print "BEGSEG 1;" line "ENDSEG;"
                 for (i = 1; i < 60; i++) {
                     copy = "COPYSEG " i " 1 0 0 1 0 0 NO; COLRTABLE 2 " colour(i) ";"
                     print "BEGSEG " i + 1 ";" copy copy "ENDSEG;"
                 }'
}

past_cells() {
    metafile '' 'print "CELLARRAY (0,0) (1,1) (1,0) 2000000000 2000000000 255 1;"'
}

past_groups() {
    metafile '' 'for (i = 0; i < 100000; i++) print "BEGAPS \"a\" \"b\" STLIST; BEGAPSBODY;"'
}

past_pic_segments() {
    local inside
    for ((inside = 1999; inside >= 0; inside--)); do
        printf 'PICT\0\0%b%ba\0\0\0' "$(printf '\\x%02x' $(((12 * inside + 4) / 256)))" \
            "$(printf '\\x%02x' $(((12 * inside + 4) % 256)))"
    done
}

past_hatch() {
    metafile 'print "INTSTYLEMODE ABS; HATCHSTYLEDEF -1 PARALLEL 1 0 0 1 0.00002 1 1 1;"' \
        'print "INTSTYLE HATCH; HATCHINDEX -1;"; for (i = 0; i < 1000; i++) print "RECT (0,0) (1000,1000);"'
}

past_dashes() {
    metafile 'print "LINEWIDTHMODE ABS; LINEEDGETYPEDEF -1 0.00004 1 1;"' \
        'print "LINETYPE -1;"; for (i = 0; i < 1000; i++) print "LINE (0,0) (1000,0);"'
}

# 9 GiB of blank lines, in members of 64 MiB.
past_gunzip() {
    local member count
    member=$(mktemp)
    head -c 64M /dev/zero | tr '\0' '\n' | gzip >"$member"
    echo 'BEGMF "bench";' | gzip
    for ((count = 0; count < 144; count++)); do cat "$member"; done
    rm "$member"
}

# Inputs that grow with `size`.

many_direct_colours() {
    metafile 'print "COLRMODE DIRECT;"' 'for (i = 0; i < n; i++) print "LINECOLR " colour(i) ";" line'
}

many_indexed_colours() {
    metafile '' 'for (i = 2; i < n; i++) print "COLRTABLE " i " " colour(i) "; LINECOLR " i ";" line'
}

many_cell_colours() {
    metafile 'print "COLRMODE DIRECT;"' \
        'print "CELLARRAY (0,0) (900,900) (900,0) 100 " n / 10 " 255"; for (i = 0; i < 10 * n; i++) print colour(i)
         print ";"'
}

many_segments() {
    metafile '' 'for (i = 1; i <= n; i++) print "BEGSEG " i ";" line "ENDSEG; COPYSEG " i " 1 0 0 1 5 5 NO;"'
}

many_structures() {
    archive 'for (i = 1; i <= n; i++) structure(i, "ARF_LINE (0 0) (1 1);" (2 * i <= n ? call(2 * i) : "") \
                                                   (2 * i < n ? call(2 * i + 1) : ""))'
}

many_defaults_and_pictures() {
    awk -v n="$size" 'BEGIN {
        print "BEGMF \"bench\"; MFVERSION 1; MFELEMLIST \"DRAWINGPLUS\"; COLRINDEXPREC 65535; MAXCOLRINDEX 65535;"
        print "BEGMFDEFAULTS;"
        for (i = 1; i < n / 10; i++) print "COLRTABLE " i " " i % 256 " 0 0; PATTABLE " i " 1 1 1 1;"
        print "ENDMFDEFAULTS;"
        for (i = 0; i < n / 10; i++) print "BEGPIC \"" i "\"; BEGPICBODY; COLRTABLE 1 0 9 0; LINE (0,0) (9,9); ENDPIC;"
        print "ENDMF;"
    }'
}

many_application_values() {
    archive 'print "ARF_BEGSTRUCT 1;"
             for (i = 0; i < n; i++) print "ARF_APPLINT " i " 1; ARF_PUSHSTATE; ARF_APPLINT 0 2; ARF_POPSTATE;"
             print "ARF_LINE (0 0) (1 1); ARF_ENDSTRUCT;"'
}

many_groups() {
    metafile '' 'for (i = 0; i < n; i++) print "BEGAPS \"same\" \"grobject\" STLIST; BEGAPSBODY;" line "ENDAPS;"'
}

many_text_pieces() {
    metafile '' 'print "TEXT (0,0) NOTFINAL \"a\";"
                 for (i = 0; i < n; i++) print "TEXTCOLR " i % 2 + 1 "; APNDTEXT NOTFINAL \"b\";"
                 print "APNDTEXT FINAL \"c\";"'
}

many_figure_parts() {
    metafile '' 'print "INTSTYLE SOLID; EDGEVIS ON; BEGFIGURE;"
                 for (i = 0; i < n; i++) print "EDGECOLR " i % 2 + 1 "; LINE (" i % 999 ",5) (" i % 997 ",900);"
                 print "ENDFIGURE;"'
}

many_in_deep_scopes() {
    archive 'for (i = 1; i < 250; i++) structure(i, "ARF_LINECOLRINDEX " i % 7 + 1 ";" call(i + 1))
             print "ARF_BEGSTRUCT 250;"; for (i = 0; i < n; i++) print call(251); print "ARF_ENDSTRUCT;"
             structure(251, "ARF_LINE (0 0) (1 1);")'
}

many_vertices() {
    metafile '' 'print "INTSTYLE SOLID; EDGEVIS ON; EDGETYPE 2; POLYGON"; star(5 * n, 400)'
}

many_clipped_vertices() {
    metafile '' 'print "CLIPRECT (200,200) (800,800); INTSTYLE SOLID; EDGEVIS ON; POLYGON"; star(5 * n, 400)'
}

many_vertices_in_a_circle() {
    metafile '' 'print "BEGPROTREGION 1; CIRCLE (500,500) 300; ENDPROTREGION; PROTREGION 1 2; INTSTYLE SOLID; POLYGON"
                 star(n, 400)'
}

many_vertices_in_a_concave_region() {
    metafile '' 'print "BEGPROTREGION 1; POLYGON (200,200) (800,200) (800,500) (500,450) (500,800) (200,800);"
                 print "ENDPROTREGION; PROTREGION 1 2; INTSTYLE SOLID; POLYGON"; star(5 * n, 400)'
}

many_in_a_segment_with_a_long_region() {
    metafile '' 'print "BEGPROTREGION 1; POLYGON"; star(n, 0); print "ENDPROTREGION; BEGSEG 1; PROTREGION 1 2;"
                 for (i = 0; i < n; i++) print line
                 print "ENDSEG;"'
}

many_hatched_vertices() {
    metafile 'print "INTSTYLEMODE ABS; HATCHSTYLEDEF -1 PARALLEL 1 0 0 1 100 1 1 1;"' \
        'print "INTSTYLE HATCH; HATCHINDEX -1; POLYGON"; star(5 * n, 400)'
}

many_in_a_long_region() {
    metafile '' 'print "BEGPROTREGION 1; POLYGON"; star(n, 0); print "ENDPROTREGION; PROTREGION 1 2;"
                 for (i = 0; i < n; i++) print "LINE (" i % 999 "," i % 997 ") (" i % 999 + 1 "," i % 997 + 1 ");"'
}

many_switches_of_a_long_region() {
    metafile '' 'print "BEGPROTREGION 1; POLYGON"; star(n / 10, 0); print "ENDPROTREGION;"
                 for (i = 0; i < n / 10; i++) print "PROTREGION 1 " 1 + i % 2 ";" line'
}

many_switches_of_a_long_gradient() {
    metafile 'print "COLRMODE DIRECT; INTSTYLEMODE ABS;"' \
        'print "INTERPINT 1 900 0 " n / 10; for (i = 1; i <= n / 10; i++) print 10 * i / n
         for (i = 0; i <= n / 10; i++) print colour(997 * i)
         for (i = 0; i < n / 10; i++) print "; INTSTYLE " (i % 2 ? "SOLID" : "INTERP") "; RECT (0,0) (9,9);"'
}

many_switches_of_a_long_hatch() {
    metafile 'print "INTSTYLEMODE ABS; HATCHSTYLEDEF -1 PARALLEL 1 0 0 1 900 " n / 100
              for (i = 0; i < n / 50; i++) print 1; print ";"' \
        'print "INTSTYLE HATCH;"; for (i = 0; i < n / 100; i++) print "HATCHINDEX " (i % 2 ? 1 : -1) "; RECT (0,0) (9,9);"'
}

many_texts_on_a_long_path() {
    metafile '' 'print "GENTEXTPATHMODE AXIS; BEGCOMPOTEXTPATH; LINE"; star(n / 10, 0); print "ENDCOMPOTEXTPATH;"
                 for (i = 0; i < n / 10; i++) print "TEXT (0,0) FINAL \"a\";"'
}

many_dashes() {
    metafile 'print "LINEWIDTHMODE ABS; LINEEDGETYPEDEF -1 2 1 1;"' \
        'print "LINETYPE -1; LINE"; for (i = 0; i < n / 20; i++) print "(" i % 2 * 1000 "," i % 997 ")"; print ";"'
}

# The profile `basic` makes an area of it.
many_vertices_of_a_wide_line() {
    metafile 'print "LINEWIDTHMODE ABS;"' \
        'print "LINEWIDTH 8; LINECAP 3 3; LINEJOIN 3; LINE"
         for (i = 0; i < n; i++) printf "(%.4f,%.4f)\n", 1000 * i / n, 500 + i % 2 * 90
         print ";"'
}
