gen_sources = files(
  'cost_models.c',
  'family/apsp.c',
  'family/batch.c',
  'family/detour.c',
  'family/drift.c',
  'family/family.c',
  'family/file.c',
  'family/graded.c',
  'family/graph.c',
  'family/periodic.c',
  'family/random.c',
  'family/reduction.c',
  'family/stored.c',
  'instance.c',
  'io/bytes.c',
  'io/cost_table.c',
  'io/edge_list.c',
  'io/lexicon.c',
  'io/lines.c',
  'io/sequence.c',
  'io/sheet.c',
  'io/wed_file.c',
  'support.c',
  'workload.c',
)
gen_needs = [library_inside_dep, dependency('zlib'), dependency('jansson')]
gen_library = static_library('gen', gen_sources, include_directories: root_include, dependencies: gen_needs)
gen_dep = declare_dependency(link_with: gen_library, include_directories: root_include, dependencies: gen_needs)
