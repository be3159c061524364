# shellcheck shell=bash
# Set-up shared by experiments/reproduce and ctest/run. Source it from the top of the checkout.

# Each entry is "Debian package:how to recognise it on another system".
required_packages=(
  gcc:command=cc g++:command=c++ binutils:command=objcopy make:command=make meson:command=meson
  ninja-build:command=ninja pkg-config:command=pkg-config gnuplot-nox:command=gnuplot
  libbenchmark-dev:module=benchmark libhwloc-dev:module=hwloc libxxhash-dev:module=libxxhash
  libjansson-dev:module=jansson libmuparser-dev:module=muparser
  zlib1g-dev:module=zlib libzstd-dev:module=libzstd libhts-dev:module=htslib libarchive-dev:module=libarchive
  liblzma-dev:module=liblzma libbz2-dev:file=/usr/include/bzlib.h libcsv-dev:file=/usr/include/csv.h
  libglib2.0-dev:module=glib-2.0 r-mathlib:module=libRmath
)
# Without one of these, a peer or a test is skipped.
optional_packages=(
  libedlib-dev:module=edlib-1 libparasail-dev:module=parasail-1
  libwfa2-dev:file=/usr/include/wfa2lib fonts-dejavu-core:file=/usr/share/fonts/truetype/dejavu
)

is_present() {
  local test=${1#*:}
  case $test in
    command=*) PATH=$PATH:/usr/sbin command -v "${test#*=}" >/dev/null ;;
    module=*) pkg-config --exists "${test#*=}" 2>/dev/null ;;
    file=*) compgen -G "${test#*=}" >/dev/null ;;
  esac
}

missing_among() {
  local entry
  for entry in "$@"; do
    is_present "$entry" || echo "${entry%%:*}"
  done
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

apt_install() {
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

install_packages() {
  local required optional package
  mapfile -t required < <(missing_among "${required_packages[@]}")
  mapfile -t optional < <(missing_among "${optional_packages[@]}")
  if command -v apt-get >/dev/null && ((${#required[@]} + ${#optional[@]} > 0)); then
    echo "Installing: ${required[*]} ${optional[*]}" >&2
    if as_root apt-get update -qq && ! apt_install "${required[@]}" "${optional[@]}"; then
      # An older release may lack an optional package.
      for package in "${required[@]}" "${optional[@]}"; do apt_install "$package" || true; done
    fi
    mapfile -t required < <(missing_among "${required_packages[@]}")
    mapfile -t optional < <(missing_among "${optional_packages[@]}")
  fi
  if ((${#optional[@]} > 0)); then echo "Going on without: ${optional[*]}" >&2; fi
  if ((${#required[@]} > 0)); then
    echo "Please install what Debian calls: ${required[*]}" >&2
    return 2
  fi
}

# [build_target=NAME] build_in FOLDER [MESON OPTION...]
build_in() {
  local folder=$1 again=()
  shift
  # Reconfiguring picks up packages that were installed since.
  if [[ -f $folder/build.ninja ]]; then again=(--reconfigure); fi
  echo "Building in $folder" >&2
  quietly meson setup "${again[@]}" "$folder" "$@" && quietly ninja -C "$folder" ${build_target:+"$build_target"}
}

# Shows a command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || {
    echo "$output" >&2
    return 1
  }
}

# fetch_examples PACKAGE FOLDER FILE...
# Puts a package's files where specs look for them. Container images often drop /usr/share/doc, so
# the package is unpacked and not installed.
fetch_examples() {
  local package=$1 inside=$2 name unpacked=
  shift 2
  mkdir -p build/data
  for name in "$@"; do
    if [[ -s build/data/$name ]] || cp "/$inside/$name" build/data/ 2>/dev/null; then continue; fi
    if [[ -z $unpacked ]] && command -v apt-get >/dev/null; then
      echo "Unpacking the package $package" >&2
      unpacked=$(mktemp -d)
      chmod 755 "$unpacked"
      (cd "$unpacked" && { quietly apt-get download "$package" 2>/dev/null ||
        { as_root apt-get update -qq && quietly apt-get download "$package"; }; } &&
        dpkg-deb -x "$package"_*.deb .) || true
    fi
    if [[ -n $unpacked ]]; then cp "$unpacked/$inside/$name" build/data/ || true; fi
  done
  if [[ -n $unpacked ]]; then rm -rf "$unpacked"; fi
  require_data "from Debian's $package" "$@"
}

# require_data SOURCE FILE...
require_data() {
  local name
  for name in "${@:2}"; do
    if [[ ! -s build/data/$name ]]; then
      echo "Please put $name, $1, at build/data/$name" >&2
      return 2
    fi
  done
}

# fetch_genomes SPEC
# E. coli 536, S. aureus NCTC 8325 with the variants of its strain RN4220, and pairs of relatives.
fetch_genomes() {
  fetch_examples bowtie-examples usr/share/doc/bowtie/examples/genomes NC_008253.fna.gz
  fetch_examples sibelia-examples usr/share/doc/sibelia/examples/C-Sibelia/Staphylococcus_aureus \
    NCTC8325.fasta.gz variant.vcf.gz
  fetch_examples minimap2 usr/share/doc/minimap2/test MT-human.fa.gz MT-orang.fa.gz
  if [[ $1 == peers ]]; then return; fi
  fetch_examples mummer usr/share/doc/mummer/examples/input H_pylori26695_Eslice.fasta H_pyloriJ99_Eslice.fasta
}
