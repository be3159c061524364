library_sources = files(
  'auto/chain.c',
  'auto/clusters.c',
  'auto/effort.c',
  'auto/fragments.c',
  'auto/methods/corridor.c',
  'auto/methods/cursor.c',
  'auto/methods/flat.c',
  'auto/methods/matrices.c',
  'auto/methods/repair.c',
  'auto/methods/ropes.c',
  'auto/patch.c',
  'auto/repair.c',
  'auto/routes.c',
  'auto/rule.c',
  'auto/state.c',
  'auto/tolls.c',
  'backend/auto.c',
  'backend/ckw.c',
  'backend/corridor.c',
  'backend/cursor.c',
  'backend/dynamic.c',
  'backend/engine.c',
  'backend/kept_strings.c',
  'backend/naive.c',
  'backend/own_counters.c',
  'backend/registry.c',
  'backend/simple.c',
  'backend/tradeoff.c',
  'band/anchors.c',
  'band/backtrack.c',
  'band/doubling.c',
  'band/pass.c',
  'band/row.c',
  'compare.c',
  'corridor/corridor.c',
  'corridor/gates.c',
  'corridor/upkeep.c',
  'cursor/cursor.c',
  'flat/equal_costs.c',
  'flat/even_gaps.c',
  'flat/short.c',
  'flat/strings.c',
  'kernel/avx2.c',
  'kernel/avx2_bytes.c',
  'kernel/avx2_flat.c',
  'kernel/avx2_search.c',
  'kernel/avx512.c',
  'kernel/avx512_bytes.c',
  'kernel/avx512_flat.c',
  'kernel/band.c',
  'kernel/bits.c',
  'kernel/byte_rows.c',
  'kernel/comb.c',
  'kernel/core.c',
  'kernel/core_apply.c',
  'kernel/core_product.c',
  'kernel/kernels.c',
  'kernel/matrix.c',
  'kernel/minplus.c',
  'kernel/monotone.c',
  'kernel/plain.c',
  'kernel/plain_flat.c',
  'kernel/plain_search.c',
  'kernel/pruned.c',
  'kernel/rectangle.c',
  'kernel/strands.c',
  'paper/pieces/afresh.c',
  'paper/pieces/band_matrix.c',
  'paper/pieces/block.c',
  'paper/pieces/block_kinds.c',
  'paper/pieces/box.c',
  'paper/pieces/grammar.c',
  'paper/pieces/periodic.c',
  'paper/pieces/phrases.c',
  'paper/pieces/run_pool.c',
  'paper/pieces/sections.c',
  'paper/pieces/shared_tiles.c',
  'paper/pieces/stack.c',
  'paper/pieces/tile.c',
  'paper/pieces/tiled_box.c',
  'paper/refine.c',
  'paper/stored/doubling.c',
  'paper/stored/levels.c',
  'paper/stored/range_node.c',
  'paper/stored/range_query.c',
  'paper/stored/range_tree.c',
  'runtime/attempt.c',
  'runtime/cigar.c',
  'runtime/compiled.c',
  'runtime/context.c',
  'runtime/cost_class.c',
  'runtime/costs_in_use.c',
  'runtime/free_pairs.c',
  'runtime/map.c',
  'runtime/model.c',
  'runtime/parallel.c',
  'runtime/reserve.c',
  'runtime/script.c',
  'runtime/stage.c',
  'runtime/tuning.c',
  'shared/costs.c',
  'shared/edits.c',
  'shared/error.c',
  'shared/number.c',
  'shared/options.c',
  'shared/processor.c',
  'shared/rounding.c',
  'shared/threads.c',
  'text/array.c',
  'text/byte_copy.c',
  'text/extender.c',
  'text/fingerprint.c',
  'text/gaps.c',
  'text/matches.c',
  'text/rope.c',
  'text/self_wave.c',
  'text/tree.c',
  'text/view.c',
  'text/wave.c',
  'text/wavefront.c',
  'walk/align.c',
  'walk/path_end.c',
  'walk/traceback.c',
  'walk/walk.c',
  'wed.c',
)
library_include = include_directories('.')
installs_library = get_option('python') != 'package'
system_libraries = [cc.find_library('m', required: false), dependency('threads')]
# Only its header is used.
xxhash = dependency('libxxhash').partial_dependency(compile_args: true, includes: true)

# With the internal symbols, for the program and the tests.
library_inside = static_library('wed_inside', library_sources,
  c_args: '-DWED_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [system_libraries, xxhash], gnu_symbol_visibility: 'hidden', pic: true)
library_inside_dep = declare_dependency(link_with: library_inside, include_directories: library_include,
  dependencies: [system_libraries, xxhash])

libwed = shared_library('wed', link_whole: library_inside, dependencies: system_libraries,
  version: '1.0.0', install: installs_library)

# An archive would export every name that its files share, so they are linked into one first.
library_joined = custom_target('wed_joined', input: library_inside, output: 'wed_joined.o',
  command: [cc.cmd_array(), '-r', '-nostdlib', '-o', '@OUTPUT@', '-Wl,--whole-archive', '@INPUT@', '-Wl,--no-whole-archive'])
library_sealed = custom_target('wed_sealed', input: library_joined, output: 'wed_sealed.o',
  command: [find_program('objcopy'), '--localize-hidden', '@INPUT@', '@OUTPUT@'])
static_library('wed', library_sealed, install: installs_library)

if installs_library
  install_headers('wed.h', 'wed_backend.h')
  import('pkgconfig').generate(libwed, name: 'libwed', filebase: 'wed', libraries_private: ['-lm', '-pthread'],
    description: 'Dynamic bounded weighted edit distance')
endif

# The public headers alone, for a parent project.
subdir('public')
wed_dep = declare_dependency(link_with: libwed, include_directories: public_include)
meson.override_dependency('wed', wed_dep)

if get_option('python') != 'none'
  subdir('python/wed')
endif
