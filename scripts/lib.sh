# Shared by the scripts beside it, and by .ci/run. Everything here prints to standard error.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Debian 12's unversioned Boost is 1.74, which is too old.
boost_packages() {
    local version=
    if grep -qs '^VERSION_CODENAME=bookworm' /etc/os-release; then
        version=1.81
    fi
    echo "libboost$version-dev libboost-program-options$version-dev libboost-test$version-dev"
}

build_packages() {
    echo "g++ cmake ninja-build $(boost_packages) libfmt-dev nlohmann-json3-dev zlib1g-dev" \
        "libjpeg-dev libpng-dev libtiff-dev libpolyclipping-dev libssl-dev" \
        "pkg-config libcairo2-dev libdeflate-dev libfontconfig-dev libfreetype-dev libharfbuzz-dev liblcms2-dev" \
        "libqpdf-dev libexpat1-dev libfribidi-dev $(font_packages)"
}

# For PDF, PNG and outlined text: the standard fonts, further scripts and symbols, and Chinese and Japanese.
font_packages() {
    echo "fonts-urw-base35 fonts-dejavu-core fonts-droid-fallback"
}

# The programs that the tests use as independent judges, and to make SVG files. Without python3-munkres, Matplotlib
# would bring in SciPy, and with it a version of Boost that conflicts with ours.
test_packages() {
    echo "chromium librsvg2-bin parallel strace poppler-utils mupdf-tools qpdf libreoffice-draw libreoffice-impress" \
        "default-jre-headless libtiff-tools python3-pil" \
        "inkscape graphviz gnuplot-nox python3-munkres python3-matplotlib"
}

explain_requirements() {
    cat >&2 <<END
metaglot needs a C++20 compiler (g++ 12 or later), CMake 3.25, Ninja, Boost 1.81 (Program_options and Test),
{fmt}, nlohmann/json, zlib, OpenSSL, libjpeg, libpng, libtiff 4.5, Clipper 6, pkg-config, cairo, libdeflate,
Fontconfig, FreeType, FriBidi, HarfBuzz, Little CMS 2, qpdf 11 and Expat 2.4. On Debian they are:
    $(build_packages)
END
}

missing_packages() {
    local package
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || echo "$package"
    done
}

apt_get() {
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -y -qq --no-install-recommends "$@" </dev/null >&2
}

# Installs those of the named Debian packages that are missing. Without apt it does nothing.
install_packages() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || return 0
    local package missing status=0
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]} > 0)) || return 0
    echo "Installing ${missing[*]}" >&2
    apt_get update || true
    apt_get install "${missing[@]}" || status=$?
    # apt installs all or nothing, and fails with 100. Any other failure is sudo's, which would only ask again.
    if ((status == 100 && ${#missing[@]} > 1)); then
        for package in "${missing[@]}"; do
            apt_get install "$package" || true
        done
    fi
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]} == 0)) || echo "Could not install ${missing[*]}; trying with what is there." >&2
}

# Installs Node.js, and the packages of package.json, which check and test the scripts for the browser.
install_node_packages() {
    command -v npm >/dev/null || install_packages nodejs npm
    [[ $root/package-lock.json -nt $root/node_modules/.package-lock.json ]] || return 0
    echo "Installing the packages of package.json" >&2
    (cd "$root" && npm ci --ignore-scripts --no-audit --no-fund) </dev/null >&2 ||
        echo "Could not install them; trying with what is there." >&2
}

# Builds the named targets of the release preset, saying nothing if they are up to date.
build() {
    # shellcheck disable=SC2046
    install_packages $(build_packages)
    if [[ ! -f $root/build/build.ninja ]] && ! (cd "$root" && cmake --preset release) >&2; then
        explain_requirements
        exit 2
    fi
    if [[ $(ninja -C "$root/build" -n "$@") != *"no work to do"* ]]; then
        cmake --build "$root/build" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "$@" </dev/null >&2 || exit 2
    fi
}
