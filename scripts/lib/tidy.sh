# shellcheck shell=bash
# Runs clang-tidy on every C++ source file, in a few large units. Nearly all its time goes to the headers and templates
# that files share, so this is several times faster than file by file. Local names must differ within a unit.

tidy_unit_of() {
  case $1 in
    */quickfix/*) echo quickfix ;;
    src/pricing/kernels.cpp) echo kernels ;;
    src/apps/api/*) echo library ;;
    examples/* | tests/apps/api/* | tests/release/*) echo callers ;;
    src/live/* | src/apps/cli/* | packaging/* | python/*) echo edges ;;
    src/import/*) echo readers ;;
    src/results/* | src/output/* | src/run/* | src/ledger/* | src/apps/*) echo results ;;
    src/*) echo engine ;;
    tests/import/* | tests/ledger/* | tests/live/* | tests/fuzz/* | tests/results/*) echo edge_tests ;;
    tests/*) echo tests ;;
    *) echo benchmarks ;;
  esac
}

tidy_flags=(
  -std=c++23 -Isrc -Iinclude -Itests -Itests/pricing -isystem /usr/include/python3.11
  '-DSHEAF_VERSION="0"' '-DSHEAF_FUZZ_TARGET="any"' -DFMT_SHARED -DTOML_HEADER_ONLY=0
  -DHWY_COMPILE_ONLY_STATIC
)

# tidy JOBS [UNIT...]
tidy() {
  local folder=build/lint file count=0 units=("${@:2}")
  [ $# -gt 1 ] || units=(results engine readers edges tests edge_tests benchmarks library callers quickfix kernels)
  rm -rf "$folder" && mkdir -p "$folder"
  echo '#define SHEAF_BUILDING_LIBRARY' >"$folder/library.cpp"
  while IFS= read -r file; do
    printf '#define main main_%d\n#include "%s"\n#undef main\n' $((++count)) "$PWD/$file" >>"$folder/$(tidy_unit_of "$file").cpp"
  done < <(git ls-files --cached --others --exclude-standard '*.cpp')

  # QuickFIX's headers compile only as C++14.
  # shellcheck disable=SC2016
  printf '%s\n' "${units[@]}" | xargs -I{} -P "$1" bash -c \
    '[ "$0" != quickfix ] || set -- "$@" -std=c++14; clang-tidy-22 --quiet "build/lint/$0.cpp" -- "$@"' {} "${tidy_flags[@]}" 2>&1 |
    sed '/warnings\? generated/d'
}
